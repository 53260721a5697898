<?php

namespace WpHtml\Harness\Differential;

/** The words and numbers of one change to WordPress, to be worked into random inputs. A fix for `ping` is met only by an input that has it. */
final class Words {
	/** Numbers up to this also serve as lengths and counts. Past SHORT they do so less often, as WordPress is slow on such input. */
	private const LONGEST = 20000;
	private const SHORT   = 300;

	/** @var list<list<string|int>> */
	private array $groups;

	/** Each group is drawn from equally often, so a word in a small one comes up more. */
	public function __construct( array ...$groups ) {
		$this->groups = array_map( 'array_values', array_values( array_filter( $groups ) ) );
	}

	public function is_empty(): bool {
		return ! $this->groups;
	}

	/** One of the words, alone or joined to another or to the usual one: `data-wp-bind--` and `href`. */
	public function instead_of( string $usual ): string {
		return match ( mt_rand( 0, 9 ) ) {
			0, 1    => $this->one( $usual ) . $usual,
			2       => $usual . $this->one( $usual ),
			3       => $this->one( $usual ) . $this->one( $usual ),
			default => $this->one( $usual ),
		};
	}

	/** Puts some in place of the text's own words, or between any two of its bytes. */
	public function mix_into( string $text ): string {
		preg_match_all( '~[a-z][\w-]*|\d+~i', $text, $own, PREG_OFFSET_CAPTURE );
		$places = array();
		for ( $left = mt_rand( 1, 1 + min( 8, strlen( $text ) >> 5 ) ); $left > 0; $left-- ) {
			[ $usual, $at ] = $own[0] && Random::chance( 60 ) ? Random::pick( $own[0] ) : array( '', mt_rand( 0, strlen( $text ) ) );
			$places[ $at ]  = $usual;
		}
		krsort( $places );
		foreach ( $places as $at => $usual ) {
			$text = substr_replace( $text, $this->instead_of( $usual ), $at, strlen( $usual ) );
		}
		return $text;
	}

	/** In UTF-8, without mbstring, which a host may lack. What is no character stays a reference. */
	public static function character( int $code_point ): string {
		return html_entity_decode( "&#$code_point;", ENT_QUOTES | ENT_XML1, 'UTF-8' );
	}

	private function one( string $usual ): string {
		$word = Random::pick( Random::pick( $this->groups ) );
		if ( is_int( $word ) ) {
			return self::from_number( max( 0, min( $word, PHP_INT_MAX - 1 ) + mt_rand( -1, 1 ) ), $usual );
		}
		return Random::chance( 85 ) ? $word : Random::pick( array( strtolower( $word ), strtoupper( $word ) ) );
	}

	/** A number in code may be a value, a byte, a code point, a length or a depth. */
	private static function from_number( int $number, string $usual ): string {
		$count = $number <= self::LONGEST && mt_rand( 0, $number ) <= self::SHORT ? $number : 0;
		return match ( mt_rand( 0, 5 ) ) {
			0 => (string) $number,
			1 => sprintf( Random::pick( array( '&#%d;', '&#x%X;', '%x' ) ), $number ),
			2 => $number < 256 ? chr( $number ) : self::character( $number ),
			3 => str_repeat( Random::pick( array( '<b>', '(', '0', ' ' ) ), $count ),
			default => substr( str_pad( $usual, $count, 'a' ), 0, $count ),
		};
	}
}
