<?php

namespace WpHtml\Operator\Scan;

use WpHtml\Operator\Code\Tokens;

/**
 * Works out which strings an expression may give, without running it.
 *
 * Every branch counts, and a piece that only running would tell becomes UNKNOWN. So `getenv( 'A' ) ?: __DIR__ . "/$b"`
 * gives `UNKNOWN` and `/srv/site/UNKNOWN`.
 */
final class Strings {
	/** No path holds this byte. */
	public const UNKNOWN = "\0";

	/** Past these, a value counts as unknown. A few lines of `$a .= $a` would otherwise fill the memory. */
	private const MAX_VALUES = 16;
	private const MAX_BYTES  = 4096;

	/** @var array<string, list<string>> Constants, and variables with their `$`. */
	private array $names = array();

	/** @param list<string> $values */
	public function learn( string $name, array $values ): void {
		$this->names[ $name ] = self::bounded( array( ...$this->of_name( $name, array() ), ...$values ) );
	}

	/**
	 * @param list<string> $otherwise For a name that was never given a value.
	 * @return list<string>
	 */
	public function of_name( string $name, array $otherwise = array( self::UNKNOWN ) ): array {
		return $this->names[ $name ] ?? $otherwise;
	}

	public static function is_known( string $value ): bool {
		return ! str_contains( $value, self::UNKNOWN );
	}

	/**
	 * @param string $file The real path of the file that the tokens are from.
	 * @return list<string> The values of the expression from one token to another.
	 */
	public function of( Tokens $tokens, string $file, int $first, int $last ): array {
		$values = array();
		$branch = array( '' );
		for ( $at = $first, $start = $first; $at <= $last + 1; $at = max( $at, $tokens->partner( $at ) ) + 1 ) {
			$is_end = $at > $last || $tokens->is( $at, T_LOGICAL_OR, T_LOGICAL_AND );
			if ( ! $is_end && ! $tokens->is( $at, '.', '?', ':', T_COALESCE ) ) {
				continue;
			}
			$branch = $start < $at ? self::joined( $branch, $this->operand( $tokens, $file, $start, $at - 1 ) ) : array();
			$start  = $at + 1;
			if ( $is_end || ! $tokens->is( $at, '.' ) ) {
				$is_condition = ! $is_end && $tokens->is( $at, '?' ) && ! $tokens->is( $at + 1, ':' );
				$values       = self::bounded( array( ...$values, ...( $is_condition ? array() : $branch ) ) );
				$branch       = array( '' );
			}
			if ( $is_end ) {
				break;
			}
		}
		return $values;
	}

	/**
	 * @param list<string> $starts
	 * @param list<string> $ends
	 * @return list<string>
	 */
	public static function joined( array $starts, array $ends ): array {
		$values = array();
		foreach ( $starts as $start ) {
			foreach ( $ends as $end ) {
				$values[] = strlen( $start . $end ) > self::MAX_BYTES ? self::UNKNOWN : $start . $end;
			}
		}
		return self::bounded( $values );
	}

	/** @return list<string> */
	private function operand( Tokens $tokens, string $file, int $first, int $last ): array {
		$opener = $tokens->partner( $last );
		return match ( true ) {
			$first === $last                                     => $this->token( $tokens, $file, $first ),
			$tokens->is( $first, '"' ) && $tokens->is( $last, '"' ) => $this->interpolation( $tokens, $file, $first + 1, $last - 1 ),
			! $tokens->is( $last, ')' )                          => array( self::UNKNOWN ),
			$opener === $first                                   => $this->of( $tokens, $file, $first + 1, $last - 1 ),
			$opener === $first + 1                               => $this->call( $tokens, $file, $opener ),
			// Bedrock keeps its constants in a class at first, and reads them with `Config::get( 'CONTENT_DIR' )`.
			$opener === $first + 3 && 'Config' === $tokens->text( $first ) => $this->call( $tokens, $file, $opener ),
			default                                              => array( self::UNKNOWN ),
		};
	}

	/** @return list<string> */
	private function token( Tokens $tokens, string $file, int $at ): array {
		$text = $tokens->text( $at );
		return match ( $tokens->kind( $at ) ) {
			T_CONSTANT_ENCAPSED_STRING => array( "'" === $text[0] ? strtr( substr( $text, 1, -1 ), array( '\\\\' => '\\', "\\'" => "'" ) ) : stripcslashes( substr( $text, 1, -1 ) ) ),
			T_ENCAPSED_AND_WHITESPACE  => array( stripcslashes( $text ) ),
			T_LNUMBER                  => array( $text ),
			T_FILE                     => array( $file ),
			T_DIR                      => array( dirname( $file ) ),
			default                    => 'DIRECTORY_SEPARATOR' === ltrim( $text, '\\' ) ? array( '/' ) : $this->of_name( ltrim( $text, '\\' ) ),
		};
	}

	/** @return list<string> */
	private function interpolation( Tokens $tokens, string $file, int $first, int $last ): array {
		$values = array( '' );
		for ( $at = $first; $at <= $last; $at = $tokens->partner( $at ) + 1 ) {
			$values = self::joined(
				$values,
				$tokens->is( $at, T_CURLY_OPEN ) ? $this->of( $tokens, $file, $at + 1, $tokens->partner( $at ) - 1 ) : $this->token( $tokens, $file, $at )
			);
		}
		return $values;
	}

	/** @return list<string> */
	private function call( Tokens $tokens, string $file, int $opener ): array {
		$arguments = array();
		$start     = $opener + 1;
		foreach ( array_slice( $tokens->arguments( $opener ), 0, 2 ) as $end ) {
			$arguments[] = $this->of( $tokens, $file, $start, $end );
			$start       = $end + 2;
		}
		$values = array();
		foreach ( $arguments[0] ?? array( self::UNKNOWN ) as $value ) {
			foreach ( $arguments[1] ?? array( null ) as $more ) {
				$values[] = match ( self::is_known( $value . (string) $more ) ? ltrim( strtolower( $tokens->text( $opener - 1 ) ), '\\' ) : null ) {
					'dirname'         => array( dirname( $value, max( 1, (int) $more ) ) ),
					'realpath'        => array( str_starts_with( $value, '/' ) ? ( realpath( $value ) ?: $value ) : $value ),
					'rtrim'           => array( rtrim( $value, $more ?? " \t\n\r" ) ),
					'constant', 'get' => $this->of_name( $value ),
					default           => array( self::UNKNOWN ),
				};
			}
		}
		return self::bounded( array_merge( ...$values ) );
	}

	/**
	 * @param array<string> $values
	 * @return list<string>
	 */
	private static function bounded( array $values ): array {
		$values = array_values( array_unique( $values ) );
		return count( $values ) > self::MAX_VALUES ? array( self::UNKNOWN ) : $values;
	}
}
