<?php

namespace WpHtml\Guards;

/** WordPress has removed the accents by now. */
function sanitize_title( mixed $title, mixed $fallback_title, mixed $context ) {
	$wp_html_result = \WpHtml\Internal\sanitize_title( $title, $context );
	if ( null !== $wp_html_result ) {
		return '' === $wp_html_result ? $fallback_title : $wp_html_result;
	}
}
