<?php

namespace WpHtml\Guards;

/**
 * @replaces formatting.php wp_replace_in_html_tags
 * @embeds formatting.php wp_html_split get_html_split_regex
 */
function wp_replace_in_html_tags( mixed $haystack, mixed $replace_pairs ) {
	$wp_html_result = \WpHtml\Internal\wp_replace_in_html_tags( $haystack, $replace_pairs );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}

namespace WpHtml\Internal;

function wp_replace_in_html_tags( mixed $haystack, mixed $replace_pairs ): ?string {
	throw new \LogicException( 'Native.' );
}
