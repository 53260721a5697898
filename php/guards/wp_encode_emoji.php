<?php

namespace WpHtml\Guards;

/**
 * @replaces formatting.php wp_encode_emoji
 * @embeds formatting.php _wp_emoji_list
 */
function wp_encode_emoji( mixed $content ) {
	$wp_html_result = \WpHtml\Internal\wp_encode_emoji( $content );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}

namespace WpHtml\Internal;

function wp_encode_emoji( mixed $content ): ?string {
	throw new \LogicException( 'Native.' );
}
