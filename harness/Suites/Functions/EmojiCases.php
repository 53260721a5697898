<?php

namespace WpHtml\Harness\Suites\Functions;

use WpHtml\Harness\Differential\Random;

/** Adds entries of the release's own lists of emoji to the documents, and varies PHP's default charset. */
trait EmojiCases {
	protected function options(): array {
		return Random::chance( 2 ) ? array( 'charset' => 'ISO-8859-1' ) : array();
	}

	protected function prepare( array $options ): void {
		ini_set( 'default_charset', $options['charset'] ?? 'UTF-8' );
	}

	/** The lists are not loaded where cases are made, so a call has the numbers of the entries. */
	protected function arguments(): array {
		return array_slice( array( mt_rand(), mt_rand(), mt_rand() ), mt_rand( 0, 3 ) );
	}

	protected function callee(): callable {
		return static function ( $text, int ...$numbers ) {
			foreach ( is_string( $text ) ? $numbers : array() as $number ) {
				$list  = _wp_emoji_list( $number & 1 ? 'entities' : 'partials' );
				$emoji = $list[ ( $number >> 4 ) % count( $list ) ];
				$emoji = $number & 14 ? html_entity_decode( $emoji, ENT_QUOTES, 'UTF-8' ) : $emoji;
				$text  = substr_replace( $text, $emoji, ( $number >> 16 ) % ( strlen( $text ) + 1 ), 0 );
			}
			return ( static::FUNCTION )( $text );
		};
	}
}
