<?php

namespace WpHtml\Guards;

/**
 * WordPress has removed the accents by now.
 *
 * @replaces formatting.php sanitize_title
 * @before $title = apply_filters
 * @embeds formatting.php sanitize_title_with_dashes
 * @leaves remove_accents: it comes before the guard.
 */
function sanitize_title( mixed $title, mixed $fallback_title, mixed $context ) {
	$wp_html_result = \WpHtml\Internal\sanitize_title( $title, $context );
	if ( null !== $wp_html_result ) {
		return '' === $wp_html_result ? $fallback_title : $wp_html_result;
	}
}

namespace WpHtml\Internal;

function sanitize_title( mixed $title, mixed $context ): ?string {
	throw new \LogicException( 'Native.' );
}
