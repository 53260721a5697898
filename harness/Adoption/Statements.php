<?php

namespace WpHtml\Harness\Adoption;

use PhpToken;

/**
 * Finds, for each line inside a file's functions, the statement that runs if that line is reached.
 *
 * A line that only opens a branch, such as `case 'A':`, `} elseif ( $a ) {` or a function's head, belongs to the first
 * statement in that branch.
 */
final class Statements {
	private const OPEN_A_BLOCK  = array( T_IF, T_ELSEIF, T_ELSE, T_FOR, T_FOREACH, T_WHILE, T_DO, T_SWITCH, T_TRY, T_CATCH, T_FINALLY );
	private const OPEN_A_BRANCH = array( T_ELSEIF, T_ELSE, T_CATCH, T_FINALLY, T_CASE, T_DEFAULT );

	/** @var array<int, int> */
	private array $starts = array();

	/** @var list<int> The lines that wait for the first statement of their branch. */
	private array $waiting = array();

	private int $at = 0;

	/** @param list<PhpToken> $words */
	private function __construct( private array $words ) {
	}

	/** @return array<int, int> For each line, the offset of its statement. Other code may be put in there. */
	public static function of( string $code ): array {
		$reader = new self( array_values( array_filter( PhpToken::tokenize( $code ), static fn ( $token ) => ! $token->isIgnorable() ) ) );
		while ( $word = $reader->words[ $reader->at++ ] ?? null ) {
			if ( $word->is( T_FUNCTION ) ) {
				$reader->waiting = array( $word->line );
				$reader->read_until( '{;', null )->is( ord( '{' ) ) && $reader->read_block();
			}
		}
		return $reader->starts;
	}

	/** Reads statements, up to and with the closing brace. */
	private function read_block(): void {
		$previous = null;
		while ( ( $first = $this->words[ $this->at ] ?? null ) && ! $first->is( ord( '}' ) ) ) {
			$goes_on = $first->is( self::OPEN_A_BRANCH ) || ( $first->is( T_WHILE ) && $previous?->is( T_DO ) );
			if ( ! $goes_on ) {
				$this->starts += array_fill_keys( $this->waiting, $first->pos );
				$this->waiting = array();
			}
			$ends = $first->is( array( T_CASE, T_DEFAULT ) ) ? ':;' : ( $first->is( array( ...self::OPEN_A_BLOCK, T_FUNCTION ) ) ? '{;' : ';' );
			$this->read_until( $ends, $goes_on ? null : $first->pos )->is( ord( '{' ) ) && $this->read_block();
			$previous = $first;
		}
		$this->waiting = array();
		++$this->at;
	}

	/** Reads up to and with one of these characters outside of brackets. Its lines belong to the statement at $start, or else they wait. */
	private function read_until( string $ends, ?int $start ): PhpToken {
		$depth = 0;
		while ( $word = $this->words[ $this->at++ ] ?? null ) {
			if ( null === $start ) {
				$this->waiting[] = $word->line;
			} else {
				$this->starts[ $word->line ] ??= $start;
			}
			$mark = $word->id < 256 ? $word->text : ' ';
			if ( 0 === $depth && str_contains( $ends, $mark ) ) {
				return $word;
			}
			$depth += (int) ( str_contains( '([{', $mark ) || $word->is( array( T_CURLY_OPEN, T_DOLLAR_OPEN_CURLY_BRACES, T_ATTRIBUTE ) ) ) - (int) str_contains( ')]}', $mark );
			// The body of a closure has statements of its own.
			if ( $word->is( T_FUNCTION ) && ! str_contains( $ends, '{' ) && ! $this->words[ $this->at - 2 ]->is( T_DOUBLE_COLON ) ) {
				$this->read_until( '{;', $start )->is( ord( '{' ) ) && $this->read_block();
			}
		}
		return new PhpToken( ord( ';' ), ';' );
	}
}
