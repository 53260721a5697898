<?php

namespace WpHtml\Harness\Suites\HtmlApi;

use WpHtml\Harness\Differential\Random;
use WpHtml\Harness\Differential\Subclass;
use WpHtml\Harness\Differential\Suite;
use WpHtml\Harness\Differential\Trace;

/** WP_HTML_Decoder. In a call, `TEXT` stands for the case's document. */
final class DecoderSuite extends Suite {
	private const PIECES = array( '&', '&', '&#', '&#x', '&#X', ';', ';', '=', '0', '00', '1', '9', 'f', 'F', 'g', 'a', ' ', "\0", "\xFF", 'é', 'amp', 'AMP', 'not', 'in', 'java', 'G', 'T' );

	private const CODE_POINTS = array( 0, 9, 13, 0x7F, 0x80, 0x9F, 0x7FF, 0x800, 0xD7FF, 0xD800, 0xDFFF, 0xFDD0, 0xFFFD, 0xFFFF, 0x10000, 0x10FFFF, 0x110000, 0xFFFFFFFF );

	public function native_classes(): array {
		return array( 'WP_HTML_Decoder' );
	}

	public function generate(): array {
		$text = '';
		for ( $left = mt_rand( 0, 4 ); $left > 0; $left-- ) {
			$text .= match ( mt_rand( 0, 4 ) ) {
				0       => Documents::text(),
				1       => sprintf( Random::pick( array( '&#%d', '&#x%x', '&#X%08X', '&#%012d' ) ), self::code_point() ) . Random::pick( array( ';', ';', '' ) ),
				2       => Random::join( self::PIECES, 1, 4 ),
				default => '&' . substr( self::name(), 0, Random::pick( array( null, null, -1, -2 ) ) ) . Random::join( self::PIECES, 0, 1 ),
			};
		}

		$calls = array();
		for ( $left = mt_rand( 2, 5 ); $left > 0; $left-- ) {
			$call = self::call( $text );
			if ( Random::chance( 3 ) ) {
				$call[ mt_rand( 1, count( $call ) - 1 ) ] = Random::odd_value();
				$call[0]                                  = "?$call[0]";
			}
			$calls[] = $call;
		}
		return array( 'document' => $text, 'options' => Random::chance( 15 ) ? array( 'subclass' => true ) : array(), 'calls' => $calls );
	}

	public function run( array $case, Trace $trace ): void {
		$class = isset( $case['options']['subclass'] ) ? Subclass::of( 'WP_HTML_Decoder', array( 'decode', 'code_point_to_utf8_bytes' ) ) : 'WP_HTML_Decoder';

		Subclass::$handler = static function ( $method, $parent, $arguments ) use ( $trace ) {
			$trace->event( $method, ...$arguments );
			return '[' . $parent( ...$arguments ) . ']';
		};

		foreach ( $case['calls'] as $call ) {
			$name   = array_shift( $call );
			$method = ltrim( $name, '?' );
			$callee = 'read_character_reference' !== $method ? array( $class, $method ) : static function ( $context, $text, $at ) use ( $class ) {
				$length = 'untouched';
				return array( $class::read_character_reference( $context, $text, $at, $length ), $length );
			};
			$trace->call( $method, $callee, array_map( static fn ( $argument ) => 'TEXT' === $argument ? $case['document'] : $argument, $call ), $name !== $method );
		}
	}

	private static function call( string $text ): array {
		$context = Random::pick( array( 'attribute', 'attribute', 'data', 'data', 'other' ) );
		$prefix  = substr( Random::chance( 70 ) ? html_entity_decode( $text, ENT_QUOTES | ENT_HTML5 ) : $text, 0, mt_rand( 0, 9 ) );

		return match ( mt_rand( 0, 7 ) ) {
			0    => array( 'decode_text_node', 'TEXT' ),
			1    => array( 'decode_attribute', 'TEXT' ),
			2    => array( 'decode', $context, 'TEXT' ),
			3, 4 => array( 'read_character_reference', $context, 'TEXT', Random::chance( 70 ) ? (int) strpos( $text, '&', mt_rand( 0, strlen( $text ) >> 1 ) ) : mt_rand( 0, strlen( $text ) + 1 ) ),
			5, 6 => array( 'attribute_starts_with', 'TEXT', Random::chance( 30 ) ? strtoupper( $prefix ) : $prefix, Random::pick( array( 'case-sensitive', 'ascii-case-insensitive' ) ) ),
			7    => array( 'code_point_to_utf8_bytes', Random::chance( 5 ) ? -mt_rand( 1, 9 ) : self::code_point() ),
		};
	}

	private static function code_point(): int {
		return Random::chance( 40 ) ? Random::pick( self::CODE_POINTS ) : mt_rand( 0, Random::pick( array( 0xFF, 0xFFFF, 0x11FFFF ) ) );
	}

	/** A reference's name with its semicolon, from PHP's own tables. HTML 4's include those that need no semicolon. */
	private static function name(): string {
		static $names;
		$names ??= array_map( static fn ( $set ) => array_values( get_html_translation_table( HTML_ENTITIES, ENT_QUOTES | $set ) ), array( ENT_HTML401, ENT_HTML5 ) );
		return substr( Random::pick( Random::pick( $names ) ), 1 );
	}
}
