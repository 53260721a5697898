<?php

namespace WpHtml\Guards;

/**
 * @replaces formatting.php sanitize_key
 */
function sanitize_key( mixed $key ) {
	$wp_html_result = \WpHtml\Internal\sanitize_key( $key );
	if ( \is_string( $wp_html_result ) ) {
		return $wp_html_result;
	}
	if ( $wp_html_result ) {
		return \apply_filters( 'sanitize_key', $wp_html_result[0], $key );
	}
}

namespace WpHtml\Internal;

/** @return string|array{string}|null */
function sanitize_key( mixed $key ): string|array|null {
	throw new \LogicException( 'Native.' );
}
