<?php

namespace WpHtml\Guards;

/**
 * Runs once WordPress has filled its static variables and applied its filters.
 *
 * @replaces formatting.php wptexturize
 * @before $no_texturize_tags_stack =
 * @embeds formatting.php wptexturize_primes _wptexturize_pushpop_element wp_spaces_regexp
 * @embeds formatting.php _get_wptexturize_split_regex _get_wptexturize_shortcode_regex
 * @leaves _x: it comes before the guard.
 */
function wptexturize(
	mixed $text,
	mixed $shortcode_tags,
	mixed $no_texturize_tags,
	mixed $no_texturize_shortcodes,
	mixed $static_characters,
	mixed $static_replacements,
	mixed $dynamic_characters,
	mixed $dynamic_replacements,
	mixed $apos,
	mixed $prime,
	mixed $double_prime,
	mixed $opening_single_quote,
	mixed $closing_single_quote,
	mixed $opening_quote,
	mixed $closing_quote
) {
	$wp_html_result = \WpHtml\Internal\wptexturize(
		$text,
		$shortcode_tags,
		$no_texturize_tags,
		$no_texturize_shortcodes,
		$static_characters,
		$static_replacements,
		$dynamic_characters,
		$dynamic_replacements,
		$apos,
		$prime,
		$double_prime,
		$opening_single_quote,
		$closing_single_quote,
		$opening_quote,
		$closing_quote
	);
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}

namespace WpHtml\Internal;

function wptexturize( mixed ...$variables ): ?string {
	throw new \LogicException( 'Native.' );
}
