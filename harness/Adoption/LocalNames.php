<?php

namespace WpHtml\Harness\Adoption;

use PhpToken;

/** Takes the names of local variables out of a function, where they cannot change what it does. */
final class LocalNames {
	/** With any of these, the name of a variable can be seen: `compact( 'a' )`, or `new class { public $a; }`. */
	private const SEES_NAMES = '~^(\$|\$\{|((namespace)?\\\\)?(compact|extract|get_defined_vars)|eval|(include|require)(_once)?|public|protected|private|var|readonly)$~i';
	private const NOT_LOCAL  = '~^\$(this|GLOBALS|_[A-Z]+|http_response_header)$~';

	/**
	 * @param list<PhpToken> $words A function, without blank space or comments.
	 * @return list<string|int> Their texts, with a number for each local variable.
	 */
	public static function numbered( array $words ): array {
		$texts = array_map( 'strval', $words );
		if ( preg_grep( self::SEES_NAMES, $texts ) ) {
			return $texts;
		}
		$kept    = self::kept( $words );
		$numbers = array();
		foreach ( $words as $at => $word ) {
			if ( $word->is( T_VARIABLE ) && ! isset( $kept[ $word->text ] ) && ! preg_match( self::NOT_LOCAL, $word->text ) ) {
				$texts[ $at ] = $numbers[ $word->text ] ??= count( $numbers );
			}
		}
		return $texts;
	}

	/**
	 * @param list<PhpToken> $words
	 * @return array<string, true> Globals, static properties, and parameters, which a caller can name. Those of closures count too.
	 */
	private static function kept( array $words ): array {
		$kept  = array();
		$until = null;
		foreach ( $words as $at => $word ) {
			$until = match ( true ) {
				$word->is( T_GLOBAL )                  => array( ord( ';' ) ),
				$word->is( array( T_FUNCTION, T_FN ) ) => array( ord( '{' ), T_USE, ...( $word->is( T_FN ) ? array( T_DOUBLE_ARROW ) : array() ) ),
				null !== $until && $word->is( $until ) => null,
				default                                => $until,
			};
			if ( null !== $until || $words[ $at - 1 ]->is( T_DOUBLE_COLON ) ) {
				$kept[ $word->text ] = true;
			}
		}
		return $kept;
	}
}
