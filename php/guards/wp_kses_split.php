<?php

namespace WpHtml\Guards;

/** WordPress has set its globals by now. */
function wp_kses_split( mixed $content, mixed $allowed_html, mixed $allowed_protocols ) {
	$wp_html_result = \WpHtml\Internal\wp_kses_split( $content, $allowed_html, $allowed_protocols );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}
