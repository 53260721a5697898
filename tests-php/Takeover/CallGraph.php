<?php

namespace WpHtml\Tests\Takeover;

use PhpToken;

/** What the functions of a WordPress use, read from its files. All names are in lower case. */
final class CallGraph {
	/** WordPress's global functions, as keys. A name in a string may be a callback only if it is among these. */
	private array $declared;
	private array $tokens = array();

	public function __construct( private string $wordpress ) {
		preg_match_all( '~^\t?function (\w+)~m', implode( array_map( 'file_get_contents', glob( "$wordpress/wp-includes/*.php" ) ) ), $names );
		$this->declared = array_change_key_case( array_flip( $names[1] ) );
	}

	/** The functions, classes and methods of `$this` that a function uses, except PHP's own. */
	public function uses( string $file, string $function ): array {
		$tokens = $this->tokens[ $file ] ??= $this->read( "$this->wordpress/wp-includes/$file" );
		$used   = array();
		$depth  = null;
		foreach ( $tokens as $at => $token ) {
			if ( $token->is( T_FUNCTION ) && 0 === strcasecmp( $tokens[ $at + 1 ]->text, $function ) ) {
				$depth = 0;
			} elseif ( null !== $depth ) {
				$depth += (int) $token->is( array( ord( '{' ), T_CURLY_OPEN, T_DOLLAR_OPEN_CURLY_BRACES ) ) - (int) $token->is( ord( '}' ) );
				$used[] = $depth ? $this->callee( ...array_slice( $tokens, $at - 2, 4 ) ) : null;
				$depth  = 0 === $depth && $token->is( ord( '}' ) ) ? null : $depth;
			}
		}
		return array_unique( array_filter( $used ) );
	}

	private function callee( PhpToken $earlier, PhpToken $before, PhpToken $token, PhpToken $after ): ?string {
		$name = strtolower( trim( $token->text, '\\\'"' ) );
		if ( $token->is( T_CONSTANT_ENCAPSED_STRING ) ) {
			$names_hook = in_array( $earlier->text, array( 'apply_filters', 'did_action' ), true ) || '===' === $before->text || '===' === $after->text;
			return '$this' === $earlier->text && ',' === $before->text || isset( $this->declared[ $name ] ) && ! $names_hook && ! self::is_built_in( $name ) ? $name : null;
		}
		if ( ! $token->is( array( T_STRING, T_NAME_FULLY_QUALIFIED ) ) ) {
			return null;
		}
		if ( $before->is( array( T_OBJECT_OPERATOR, T_DOUBLE_COLON ) ) ) {
			return '$this' === $earlier->text && '(' === $after->text ? $name : null;
		}
		return ( $before->is( T_NEW ) || $after->is( array( '(', '::' ) ) ) && ! self::is_built_in( $name ) ? $name : null;
	}

	/** With those that WordPress supplies for an older PHP, and those of modules that this PHP may lack. */
	private static function is_built_in( string $name ): bool {
		return function_exists( $name ) && ( new \ReflectionFunction( $name ) )->isInternal() || preg_match( '~^(array_(any|first)|mb_\w+|iconv|normalizer\w*)$~', $name );
	}

	private function read( string $path ): array {
		return array_values( array_filter( PhpToken::tokenize( is_file( $path ) ? file_get_contents( $path ) : '' ), static fn ( $token ) => ! $token->isIgnorable() ) );
	}
}
