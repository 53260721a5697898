<?php

namespace WpHtml\Guards;

/**
 * @replaces formatting.php sanitize_title_with_dashes
 * @embeds formatting.php seems_utf8 utf8_uri_encode
 * @embeds utf8.php wp_is_valid_utf8
 * @leaves mbstring_binary_safe_encoding reset_mbstring_encoding: they do nothing since PHP 8.0.
 * @leaves _deprecated_function: the releases that deprecate seems_utf8() do not call it.
 * @leaves _wp_is_valid_utf8_fallback: the kernel takes UTF-8 as its standard defines it.
 */
function sanitize_title_with_dashes( mixed $title, mixed $context ) {
	$wp_html_result = \WpHtml\Internal\sanitize_title_with_dashes( $title, $context );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}

namespace WpHtml\Internal;

function sanitize_title_with_dashes( mixed $title, mixed $context ): ?string {
	throw new \LogicException( 'Native.' );
}
