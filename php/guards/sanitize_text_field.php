<?php

namespace WpHtml\Guards;

/**
 * @replaces formatting.php sanitize_text_field
 * @embeds formatting.php _sanitize_text_fields wp_check_invalid_utf8
 * @embeds utf8.php wp_is_valid_utf8
 * @leaves wp_pre_kses_less_than wp_strip_all_tags: the kernel declines text with tags.
 * @leaves is_utf8_charset: the kernel has WordPress ask for the charset.
 * @leaves wp_scrub_utf8: the kernel declines text that is not UTF-8.
 * @leaves _wp_is_valid_utf8_fallback: the kernel takes UTF-8 as its standard defines it.
 */
function sanitize_text_field( mixed $str ) {
	$wp_html_result = \WpHtml\Internal\sanitize_text_field( $str );
	if ( \is_string( $wp_html_result ) ) {
		return $wp_html_result;
	}
	if ( $wp_html_result ) {
		return \apply_filters( 'sanitize_text_field', $wp_html_result[0], $str );
	}
}

namespace WpHtml\Internal;

/** @return string|array{string}|null */
function sanitize_text_field( mixed $str ): string|array|null {
	throw new \LogicException( 'Native.' );
}
