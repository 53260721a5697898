<?php

namespace WpHtml\Guards;

/**
 * @replaces formatting.php shortcode_unautop
 * @before $tagregexp =
 * @embeds formatting.php wp_spaces_regexp
 */
function shortcode_unautop( mixed $text, mixed $shortcode_tags ) {
	$wp_html_result = \WpHtml\Internal\shortcode_unautop( $text, $shortcode_tags );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}

namespace WpHtml\Internal;

function shortcode_unautop( mixed $text, mixed $shortcode_tags ): ?string {
	throw new \LogicException( 'Native.' );
}
