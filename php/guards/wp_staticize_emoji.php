<?php

namespace WpHtml\Guards;

function wp_staticize_emoji( mixed $text ) {
	// WordPress decodes its lists into PHP's default charset.
	if ( is_string( $text ) && "\u{2764}" === html_entity_decode( '&#x2764;' ) ) {
		$wp_html_found = \WpHtml\Internal\emoji_in( $text, \_wp_emoji_list( 'partials' ), \_wp_emoji_list( 'entities' ) );
		if ( is_string( $wp_html_found ) ) {
			return $wp_html_found;
		}
		return \WpHtml\Internal\staticize_emoji(
			$wp_html_found[0],
			$wp_html_found[1],
			\apply_filters( 'emoji_url', \WpHtml\Internal\emoji_url() ),
			\apply_filters( 'emoji_ext', '.png' )
		);
	}
}
