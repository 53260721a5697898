<?php

namespace WpHtml\Operator\Code;

use PhpToken;

/** A PHP file as tokens without blank space and comments, with its brackets and expressions measured. */
final class Tokens {
	private const OPENERS = array( '(', '[', '{', T_CURLY_OPEN, T_DOLLAR_OPEN_CURLY_BRACES, T_ATTRIBUTE );
	private const CLOSERS = array( ')', ']', '}' );
	private const ENDERS  = array( ',', ';', T_CLOSE_TAG, ')', ']', '}' );

	/** @var array<int, string> Each doc comment, by the position of the token after it. */
	public array $doc_comments = array();

	/** @var list<PhpToken> */
	private array $tokens = array();

	/** @var list<int|string> */
	private array $kinds = array();

	/** @var array<int, int> */
	private array $partners = array();

	/** @var array<int, int> */
	private array $ends = array();

	/** @throws \CompileError If the code does not parse. Nothing in it is run. */
	public function __construct( string $code ) {
		// The web server may allow short tags where the command line does not.
		$code = (string) preg_replace( '~<\?(?=\s)~', '<?php', $code );
		$open = array();
		foreach ( @PhpToken::tokenize( $code, TOKEN_PARSE ) as $token ) {
			$at = count( $this->tokens );
			if ( T_DOC_COMMENT === $token->id ) {
				$this->doc_comments[ $at ] = $token->text;
			}
			if ( $token->isIgnorable() ) {
				continue;
			}
			$kind           = $token->id < 256 ? chr( $token->id ) : $token->id;
			$this->tokens[] = $token;
			$this->kinds[]  = $kind;
			if ( in_array( $kind, self::OPENERS, true ) ) {
				$open[] = $at;
			} elseif ( in_array( $kind, self::CLOSERS, true ) ) {
				$this->partners[ $at ]                    = (int) array_pop( $open );
				$this->partners[ $this->partners[ $at ] ] = $at;
			}
		}
		for ( $at = $this->count() - 1; $at >= 0; $at-- ) {
			$next              = $this->after( $at );
			$is_last           = in_array( $this->kinds[ $next ] ?? ';', self::ENDERS, true );
			$this->ends[ $at ] = $is_last ? $next - 1 : $this->ends[ $next ] ?? $at;
		}
	}

	public function count(): int {
		return count( $this->tokens );
	}

	/** A token's `T_*` constant, or its text if it is a single sign. Text inside a string is never taken for a sign. */
	public function kind( int $at ): int|string {
		return $this->kinds[ $at ] ?? 0;
	}

	public function is( int $at, int|string ...$kinds ): bool {
		return in_array( $this->kinds[ $at ] ?? 0, $kinds, true );
	}

	public function is_name( int $at ): bool {
		return $this->is( $at, T_STRING, T_NAME_QUALIFIED, T_NAME_FULLY_QUALIFIED, T_NAME_RELATIVE, T_STATIC );
	}

	public function is_arrow( int $at ): bool {
		return $this->is( $at, T_OBJECT_OPERATOR, T_NULLSAFE_OBJECT_OPERATOR );
	}

	/** Whether the token changes what stands before it. */
	public function is_assignment( int $at ): bool {
		return $this->is( $at, '=', T_PLUS_EQUAL, T_MINUS_EQUAL, T_COALESCE_EQUAL, T_INC, T_DEC );
	}

	public function text( int $at ): string {
		return $this->tokens[ $at ]->text ?? '';
	}

	public function line( int $at ): int {
		return $this->tokens[ $at ]->line ?? 0;
	}

	/** The other bracket of a pair. */
	public function partner( int $at ): int {
		return $this->partners[ $at ] ?? $at;
	}

	/** The last token of the expression that starts here. */
	public function end_of( int $at ): int {
		return $this->ends[ $at ] ?? $at;
	}

	/** The last token of the function whose keyword is here. */
	public function end_of_function( int $at ): int {
		return $this->is( $at, T_FN ) ? $this->end_of( $at ) : $this->partner( $this->find( $at, '{', ';' ) );
	}

	/** The next token of one of these kinds that is not inside brackets, or the end of the file. */
	public function find( int $at, int|string ...$kinds ): int {
		while ( $at < $this->count() && ! $this->is( $at, ...$kinds ) ) {
			$at = $this->after( $at );
		}
		return $at;
	}

	/** @return list<int> The last token of each argument in the parentheses that open here. */
	public function arguments( int $opener ): array {
		$ends = array();
		for ( $at = $opener + 1; $at < $this->partner( $opener ); $at = $this->end_of( $at ) + 2 ) {
			$ends[] = $this->end_of( $at );
		}
		return $ends;
	}

	private function after( int $at ): int {
		return max( $at, $this->partner( $at ) ) + 1;
	}
}
