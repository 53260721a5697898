<?php

namespace WpHtml\Guards;

/** It sets the globals of wp_kses_split(), because an outer call that is still running goes on with them. */
function wp_kses( mixed $content, mixed $allowed_html, mixed $allowed_protocols ) {
	$wp_html_result = \WpHtml\Internal\wp_kses( $content, $allowed_html, $allowed_protocols );
	if ( null !== $wp_html_result ) {
		$GLOBALS['pass_allowed_html']      = $allowed_html;
		$GLOBALS['pass_allowed_protocols'] = $allowed_protocols;
		return $wp_html_result;
	}
}
