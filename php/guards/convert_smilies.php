<?php

namespace WpHtml\Guards;

/**
 * @replaces formatting.php convert_smilies
 * @before $textarr =
 * @embeds formatting.php translate_smiley
 * @leaves get_option: it comes before the guard.
 * @leaves includes_url site_url esc_url esc_attr: the kernel declines a smiley that is an image.
 */
function convert_smilies( mixed $text, mixed $wp_smiliessearch ) {
	$wp_html_result = \WpHtml\Internal\convert_smilies( $text, $wp_smiliessearch, $GLOBALS['wpsmiliestrans'] ?? null );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}

namespace WpHtml\Internal;

function convert_smilies( mixed $text, mixed $wp_smiliessearch, mixed $wpsmiliestrans ): ?string {
	throw new \LogicException( 'Native.' );
}
