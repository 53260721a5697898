<?php

namespace WpHtml\Guards;

/**
 * @replaces formatting.php wpautop
 * @embeds formatting.php wp_replace_in_html_tags
 * @embeds formatting.php _autop_newline_preservation_helper
 */
function wpautop( mixed $text, mixed $br ) {
	$wp_html_result = \WpHtml\Internal\wpautop( $text, $br );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}

namespace WpHtml\Internal;

function wpautop( mixed $text, mixed $br ): ?string {
	throw new \LogicException( 'Native.' );
}
