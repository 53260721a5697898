<?php

namespace WpHtml\Guards;

/**
 * @replaces formatting.php sanitize_html_class
 */
function sanitize_html_class( mixed $classname, mixed $fallback ) {
	$wp_html_result = \WpHtml\Internal\sanitize_html_class( $classname, $fallback );
	if ( \is_string( $wp_html_result ) ) {
		return $wp_html_result;
	}
	if ( $wp_html_result ) {
		return \apply_filters( 'sanitize_html_class', $wp_html_result[0], $classname, $fallback );
	}
}

namespace WpHtml\Internal;

/** @return string|array{string}|null */
function sanitize_html_class( mixed $classname, mixed $fallback ): string|array|null {
	throw new \LogicException( 'Native.' );
}
