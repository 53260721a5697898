<?php

namespace WpHtml\Harness\Adoption;

use PhpToken;
use WpHtml\Harness\Differential\Words;

/** One run of changed lines. Each property maps the numbers of lines to their tokens. */
final class Hunk {
	/** How many lines of code on each side count as its surroundings. */
	public const CONTEXT = 4;

	public function __construct( private array $removed, private array $added, private array $before, private array $after ) {
	}

	/** @return list<int> Its lines in the new file. Where lines were only removed, the one that now comes next. */
	public function lines(): array {
		return array_keys( $this->added ?: array_slice( $this->after, 0, 1, true ) );
	}

	/** The words and numbers that it has gained or lost, then all on its lines, then those around it. */
	public function words(): Words {
		[ $old, $new ] = array( self::literals( $this->removed ), self::literals( $this->added ) );
		return new Words( array_diff( $old, $new ) + array_diff( $new, $old ), $old + $new, self::literals( $this->before + $this->after ) );
	}

	/** @return array<string, string|int> */
	private static function literals( array $lines ): array {
		$literals = array();
		foreach ( array_merge( ...$lines ) as $token ) {
			foreach ( self::values( $token ) as $value ) {
				$literals[ gettype( $value ) . " $value" ] = $value;
			}
		}
		return $literals;
	}

	/** @return list<string|int> */
	private static function values( PhpToken $token ): array {
		$inside = substr( $token->text, 1, -1 );
		return match ( true ) {
			$token->is( T_LNUMBER )                    => array( intval( strtr( $token->text, array( '_' => '' ) ), 0 ) ),
			$token->is( T_ENCAPSED_AND_WHITESPACE )    => self::pieces( self::unescape( $token->text ) ),
			! $token->is( T_CONSTANT_ENCAPSED_STRING ) => array(),
			'"' === $token->text[0]                    => self::pieces( self::unescape( $inside ) ),
			default                                    => self::pieces( preg_replace( '~\\\\([\\\\\'])~', '$1', $inside ) ),
		};
	}

	/**
	 * A string and the words in it. As it may be a pattern, `/^-?>|\s{3}/` also gives `-`, `>`, `->`, 3 and each blank.
	 *
	 * @return list<string|int>
	 */
	private static function pieces( string $text ): array {
		$body = preg_replace( array( '~^([/|!%#@\~])(.+)\1[a-zA-Z]*$~s', '~\(\?(P?<\w+>|<?[=!]|[:>])~' ), array( '$2', '(' ), $text );
		$body = self::unescape( str_replace( '\s', '[ \t\n\v\f\r]', $body ) );

		preg_match_all( '~[\w:-]{2,}~', $body, $words );
		preg_match_all( '~\d{1,7}~', $body, $numbers );
		preg_match_all( '~[^\w\x80-\xFF^$|()[\]{}?*+]~', $body, $marks );
		$runs     = preg_split( '~[\^$|()[\]{}?*+]~', $body );
		$branches = preg_split( '~[\^$|()[\]{}]~', str_replace( array( '?', '*', '+' ), '', $body ) );
		return array_diff( array( $text, ...$words[0], ...array_map( 'intval', $numbers[0] ), ...$marks[0], ...$runs, ...$branches ), array( '' ) );
	}

	private static function unescape( string $text ): string {
		$character = static fn ( array $escape ) => addcslashes( Words::character( hexdec( $escape[1] ) ), '\\' );
		return stripcslashes( preg_replace_callback( '~\\\\[ux]\{([[:xdigit:]]{1,6})\}~', $character, $text ) );
	}
}
