<?php

namespace WpHtml\Harness\Adoption;

use PhpToken;
use WpHtml\Harness\Support\Process;
use WpHtml\Harness\Support\TempDir;

/** The code of a PHP file or of one function in it, without comments. */
final class Source {
	/** With any of these, the name of a variable can change what code does. */
	private const SEES_NAMES = '~^(\$|\$\{|compact|extract|get_defined_vars|eval|(include|require)(_once)?)$~i';
	private const NOT_LOCAL  = '~^\$(this|GLOBALS|_[A-Z]+|http_response_header)$~';

	/** @var list<PhpToken> */
	private array $tokens;

	public function __construct( private string $file, ?string $function ) {
		$tokens       = is_file( $file ) ? PhpToken::tokenize( file_get_contents( $file ) ) : array();
		$tokens       = array_values( array_filter( $tokens, static fn ( $token ) => ! $token->is( array( T_COMMENT, T_DOC_COMMENT ) ) ) );
		$this->tokens = null === $function ? $tokens : self::declarations( $tokens, preg_replace( '~.*:~', '', $function ) );
	}

	/** A unified diff without blank lines. Each part names its function. */
	public function diff_to( self $new ): string {
		$files = new TempDir();
		$sides = array( $files->write( 'old', $this->text() ), $files->write( 'new', $new->text() ) );
		return ( new Process( array( 'diff', '-u', '-F', 'function ', '--label', $this->file, '--label', $new->file, ...$sides ) ) )->wait()->stdout;
	}

	/** Whether two functions differ in nothing but the names of local variables. */
	public function is_renaming_of( self $other ): bool {
		return $this->tokens && $this->with_numbered_variables() === $other->with_numbered_variables();
	}

	private function text(): string {
		return preg_replace( '~[ \t\r\n]*\n~', "\n", implode( $this->tokens ) . "\n" );
	}

	/** @return list<string|int> Parameters, globals and static properties keep their names. */
	private function with_numbered_variables(): array {
		$words = array_values( array_filter( $this->tokens, static fn ( $token ) => ! $token->is( T_WHITESPACE ) ) );
		$texts = array_map( 'strval', $words );
		if ( preg_grep( self::SEES_NAMES, $texts ) ) {
			return $texts;
		}
		$kept    = array();
		$keeping = '{';
		foreach ( $texts as $at => $text ) {
			$keeping = $words[ $at ]->is( T_GLOBAL ) ? ';' : ( $text === $keeping ? null : $keeping );
			if ( null !== $keeping || '::' === $texts[ $at - 1 ] ) {
				$kept[ $text ] = true;
			}
		}
		$numbers = array();
		foreach ( $words as $at => $word ) {
			if ( $word->is( T_VARIABLE ) && ! isset( $kept[ $word->text ] ) && ! preg_match( self::NOT_LOCAL, $word->text ) ) {
				$texts[ $at ] = $numbers[ $word->text ] ??= count( $numbers );
			}
		}
		return $texts;
	}

	/**
	 * @param list<PhpToken> $tokens
	 * @return list<PhpToken> Those of each function of that name.
	 */
	private static function declarations( array $tokens, string $name ): array {
		$found = array();
		$depth = null;
		foreach ( $tokens as $at => $token ) {
			if ( null === $depth && $token->is( T_FUNCTION ) && preg_match( '~^\s*&?\s*' . preg_quote( $name ) . '\s*\(~i', implode( array_slice( $tokens, $at + 1, 6 ) ) ) ) {
				$depth = 0;
			}
			if ( null !== $depth ) {
				$found[] = $token;
				$depth  += (int) $token->is( array( ord( '{' ), T_CURLY_OPEN, T_DOLLAR_OPEN_CURLY_BRACES ) );
				$depth   = $token->is( ord( '}' ) ) && 0 === --$depth ? null : $depth;
			}
		}
		return $found;
	}
}
