<?php

namespace WpHtml\Guards;

/**
 * @replaces formatting.php esc_url
 * @embeds formatting.php _deep_replace
 * @embeds kses.php wp_kses_normalize_entities
 * @embeds kses.php wp_kses_bad_protocol wp_kses_bad_protocol_once wp_kses_bad_protocol_once2 wp_kses_decode_entities wp_kses_no_null
 * @embeds kses.php _wp_kses_decode_entities_chr _wp_kses_decode_entities_chr_hexdec
 * @embeds functions.php wp_allowed_protocols
 * @leaves wp_parse_url: the kernel calls it.
 */
function esc_url( mixed $url, mixed $protocols, mixed $_context ) {
	$wp_html_result = \WpHtml\Internal\esc_url( $url, $protocols, $_context );
	if ( \is_string( $wp_html_result ) ) {
		return $wp_html_result;
	}
	if ( $wp_html_result ) {
		return \apply_filters( 'clean_url', $wp_html_result[0], $url, $_context );
	}
}

namespace WpHtml\Internal;

/** @return string|array{string}|null */
function esc_url( mixed $url, mixed $protocols, mixed $_context ): string|array|null {
	throw new \LogicException( 'Native.' );
}
