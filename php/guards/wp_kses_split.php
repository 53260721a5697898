<?php

namespace WpHtml\Guards;

/**
 * WordPress has set its globals by now.
 *
 * @replaces kses.php wp_kses_split
 * @before $token_pattern =
 * @embeds kses.php _wp_kses_split_callback wp_kses_split2 wp_kses_stripslashes wp_kses wp_kses_attr
 */
function wp_kses_split( mixed $content, mixed $allowed_html, mixed $allowed_protocols ) {
	$wp_html_result = \WpHtml\Internal\wp_kses_split( $content, $allowed_html, $allowed_protocols );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}

namespace WpHtml\Internal;

function wp_kses_split( mixed $content, mixed $allowed_html, mixed $allowed_protocols ): ?string {
	throw new \LogicException( 'Native.' );
}
