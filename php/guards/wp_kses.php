<?php

namespace WpHtml\Guards;

/**
 * @replaces kses.php wp_kses
 * @before $content = wp_kses_no_null
 * @embeds kses.php wp_kses_hook wp_kses_split wp_kses_no_null
 * @embeds kses.php wp_kses_normalize_entities
 * @embeds formatting.php wp_pre_kses_less_than wp_pre_kses_block_attributes
 */
function wp_kses( mixed $content, mixed $allowed_html, mixed $allowed_protocols ) {
	$wp_html_result = \WpHtml\Internal\wp_kses( $content, $allowed_html, $allowed_protocols );
	if ( \is_string( $wp_html_result ) ) {
		return $wp_html_result;
	}
	if ( $wp_html_result ) {
		// @mago-expect analysis:mixed-argument(4)
		return \wp_kses_split( $wp_html_result[1] ? $wp_html_result[0] : \wp_kses_hook( $wp_html_result[0], $allowed_html, $allowed_protocols ), $allowed_html, $allowed_protocols );
	}
}

namespace WpHtml\Internal;

/** @return string|array{string, bool}|null */
function wp_kses( mixed $content, mixed $allowed_html, mixed $allowed_protocols ): string|array|null {
	throw new \LogicException( 'Native.' );
}
