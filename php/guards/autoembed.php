<?php

namespace WpHtml\Guards;

/**
 * @replaces class-wp-embed.php WP_Embed::autoembed
 * @embeds formatting.php wp_replace_in_html_tags
 * @leaves autoembed_callback: the kernel declines text with something to embed.
 */
function autoembed( mixed $content ) {
	$wp_html_result = \WpHtml\Internal\autoembed( $content );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}

namespace WpHtml\Internal;

function autoembed( mixed $content ): ?string {
	throw new \LogicException( 'Native.' );
}
