<?php

namespace WpHtml\Guards;

/**
 * Of get_option(), the kernel assumes only which filters it applies.
 *
 * @replaces formatting.php esc_html
 * @before $safe_text =
 * @embeds formatting.php wp_check_invalid_utf8 _wp_specialchars
 * @embeds utf8.php wp_is_valid_utf8
 * @embeds kses.php wp_kses_normalize_entities
 * @embeds functions.php _canonical_charset is_utf8_charset
 * @embeds compat.php _is_utf8_charset
 * @embeds option.php get_option wp_load_alloptions
 * @leaves wp_scrub_utf8: the kernel declines text that is not UTF-8.
 * @leaves _wp_is_valid_utf8_fallback: the kernel takes UTF-8 as its standard defines it.
 * @leaves wp_installing is_multisite wp_cache_get wp_cache_set wp_cache_add esc_sql: they fetch the charset, which the kernel asks for where it matters.
 * @leaves wp_autoload_values_to_autoload maybe_unserialize: the same.
 * @leaves _deprecated_argument __ untrailingslashit: they concern other options.
 */
function esc_html( mixed $text ) {
	$wp_html_result = \WpHtml\Internal\esc_html( $text );
	if ( \is_string( $wp_html_result ) ) {
		return $wp_html_result;
	}
	if ( $wp_html_result ) {
		return \apply_filters( 'esc_html', $wp_html_result[0], $text );
	}
}

namespace WpHtml\Internal;

/** @return string|array{string}|null */
function esc_html( mixed $text ): string|array|null {
	throw new \LogicException( 'Native.' );
}
