<?php

namespace WpHtml\Guards;

function wp_encode_emoji( mixed $content ) {
	// WordPress decodes its list into PHP's default charset.
	if ( is_string( $content ) && "\u{2764}" === html_entity_decode( '&#x2764;' ) ) {
		return \WpHtml\Internal\encode_emoji( $content, \_wp_emoji_list( 'partials' ) );
	}
}
