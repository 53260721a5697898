<?php

namespace WpHtml\Harness\Differential;

/** Choices from mt_rand(), which Suite::case() seeds. */
final class Random {
	/** The words of changed code that the current case draws on. */
	public static ?Words $words = null;

	public static function chance( float $percent ): bool {
		return mt_rand( 0, 9999 ) < $percent * 100;
	}

	/** One item of a list. */
	public static function pick( array $list ): mixed {
		return $list[ mt_rand( 0, count( $list ) - 1 ) ];
	}

	/** Like pick(), for a name or a value in the input. While a release is adopted, a word of its changed code may stand in. */
	public static function word( array $list ): mixed {
		$usual = self::pick( $list );
		return self::$words && is_string( $usual ) && self::chance( 20 ) ? self::$words->instead_of( $usual ) : $usual;
	}

	/** One key of a map from keys to whole weights. */
	public static function weighted( array $weights ): string|int {
		$roll = mt_rand( 1, array_sum( $weights ) );
		foreach ( $weights as $key => $weight ) {
			$roll -= $weight;
			if ( $roll <= 0 ) {
				break;
			}
		}
		return $key;
	}

	/** Between $least and $most words, joined. */
	public static function join( array $pieces, int $least, int $most ): string {
		$text = '';
		for ( $left = mt_rand( $least, $most ); $left > 0; $left-- ) {
			$text .= self::word( $pieces );
		}
		return $text;
	}

	/** Up to $most bytes from anywhere in the text. */
	public static function slice( string $text, int $most ): string {
		return substr( $text, mt_rand( 0, strlen( $text ) ), mt_rand( 1, $most ) );
	}

	/** A value of a type that the callee may not expect. Trace::call() builds the objects that `@` stands for. */
	public static function odd_value(): mixed {
		return self::pick( array( null, null, 0, 5, -1, 1.5, 2.0, true, false, array(), array( 'a' ), array( '@' => null ), array( '@' => 'a' ), array( '@' => 'class' ) ) );
	}
}
