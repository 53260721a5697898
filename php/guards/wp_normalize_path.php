<?php

namespace WpHtml\Guards;

/**
 * @replaces functions.php wp_normalize_path
 * @embeds functions.php wp_is_stream
 */
function wp_normalize_path( mixed $path ) {
	$wp_html_result = \WpHtml\Internal\wp_normalize_path( $path );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}

namespace WpHtml\Internal;

function wp_normalize_path( mixed $path ): ?string {
	throw new \LogicException( 'Native.' );
}
