<?php

namespace WpHtml\Guards;

/**
 * @replaces formatting.php wp_staticize_emoji
 * @embeds formatting.php wp_encode_emoji
 */
function wp_staticize_emoji( mixed $text ) {
	$wp_html_found = \WpHtml\Internal\wp_staticize_emoji( $text );
	if ( \is_string( $wp_html_found ) ) {
		return $wp_html_found;
	}
	if ( $wp_html_found ) {
		return \WpHtml\Internal\emoji_as_images(
			$wp_html_found[0],
			$wp_html_found[1],
			\apply_filters( 'emoji_url', $wp_html_found[2] ),
			\apply_filters( 'emoji_ext', '.png' )
		);
	}
}

namespace WpHtml\Internal;

/** @return string|array{string, list<string>, string}|null */
function wp_staticize_emoji( mixed $text ): string|array|null {
	throw new \LogicException( 'Native.' );
}

/** @param list<string> $emoji */
function emoji_as_images( string $html, array $emoji, mixed $url, mixed $extension ): string {
	throw new \LogicException( 'Native.' );
}
