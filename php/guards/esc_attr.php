<?php

namespace WpHtml\Guards;

/**
 * @replaces formatting.php esc_attr
 * @before $safe_text =
 * @like esc_html
 */
function esc_attr( mixed $text ) {
	$wp_html_result = \WpHtml\Internal\esc_attr( $text );
	if ( \is_string( $wp_html_result ) ) {
		return $wp_html_result;
	}
	if ( $wp_html_result ) {
		return \apply_filters( 'attribute_escape', $wp_html_result[0], $text );
	}
}

namespace WpHtml\Internal;

/** @return string|array{string}|null */
function esc_attr( mixed $text ): string|array|null {
	throw new \LogicException( 'Native.' );
}
