<?php

namespace WpHtml\Harness\Adoption;

use PhpToken;
use WpHtml\Harness\Support\Process;
use WpHtml\Harness\Support\TempDir;

/** The code of a PHP file or of one function in it, without comments. */
final class Source {
	/** @var list<PhpToken> */
	private array $tokens;

	public function __construct( private string $file, ?string $function ) {
		$tokens = is_file( $file ) ? PhpToken::tokenize( file_get_contents( $file ) ) : array();
		$tokens = array_values( array_filter( $tokens, static fn ( $token ) => ! $token->is( array( T_COMMENT, T_DOC_COMMENT ) ) ) );
		if ( null !== $function ) {
			$head   = '~^function\s*&?\s*' . preg_quote( preg_replace( '~.*:~', '', $function ) ) . '\s*\(~i';
			$tokens = array_merge( ...array_filter( self::sections( $tokens ), static fn ( $section ) => preg_match( $head, implode( array_slice( $section, 0, 7 ) ) ) ) );
		}
		$this->tokens = $tokens;
	}

	/** A unified diff without blank lines. Each part names its function. */
	public function diff_to( self $new ): string {
		return self::diff( $this->text(), $new->text(), '-u', '-F', 'function ', '--label', $this->file, '--label', $new->file );
	}

	/** @return list<Hunk> The runs of lines that differ in more than blank space. */
	public function hunks_to( self $new ): array {
		[ $old_lines, $new_lines ] = array( $this->lines(), $new->lines() );

		$text = static fn ( array $lines ) => implode( array_map( static fn ( $line ) => addcslashes( implode( ' ', $line ), "\0\n" ) . "\n", $lines ) );
		preg_match_all( '~^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@~m', self::diff( $text( $old_lines ), $text( $new_lines ), '-U0' ), $ranges, PREG_SET_ORDER | PREG_UNMATCHED_AS_NULL );

		$hunks = array();
		foreach ( $ranges as [ , $old_first, $old_count, $new_first, $new_count ] ) {
			// For an empty range, diff names the line before it.
			$start   = '0' === $new_count ? (int) $new_first : $new_first - 1;
			$hunks[] = new Hunk(
				array_slice( $old_lines, max( 0, $old_first - 1 ), $old_count ?? 1, true ),
				array_slice( $new_lines, $start, $new_count ?? 1, true ),
				array_slice( $new_lines, max( 0, $start - Hunk::CONTEXT ), min( $start, Hunk::CONTEXT ), true ),
				array_slice( $new_lines, $start + ( $new_count ?? 1 ), Hunk::CONTEXT, true )
			);
		}
		return $hunks;
	}

	/** Whether the two differ in nothing but the names of their functions' local variables. */
	public function is_renaming_of( self $other ): bool {
		return $this->tokens && $this->without_local_names() === $other->without_local_names();
	}

	private function text(): string {
		return preg_replace( '~[ \t\r\n]*\n~', "\n", implode( $this->tokens ) . "\n" );
	}

	/** @return list<PhpToken> */
	private function words(): array {
		return array_values( array_filter( $this->tokens, static fn ( $token ) => ! $token->isIgnorable() ) );
	}

	/** @return array<int, list<PhpToken>> By the number of the line on which they start. */
	private function lines(): array {
		$lines = array();
		foreach ( $this->words() as $word ) {
			$lines[ $word->line ][] = $word;
		}
		return $lines;
	}

	private function without_local_names(): array {
		$texts = static fn ( array $section ) => $section[0]->is( T_FUNCTION ) ? LocalNames::numbered( $section ) : array_map( 'strval', $section );
		return array_map( $texts, self::sections( $this->words() ) );
	}

	/**
	 * @param list<PhpToken> $tokens
	 * @return list<list<PhpToken>> Each outermost function or method, from the word `function` on, and what stands between them.
	 */
	private static function sections( array $tokens ): array {
		$sections = array();
		$number   = 0;
		$depth    = null;
		foreach ( $tokens as $token ) {
			if ( null === $depth && $token->is( T_FUNCTION ) ) {
				$depth = 0;
				++$number;
			}
			$sections[ $number ][] = $token;
			if ( null !== $depth ) {
				$depth += (int) $token->is( array( ord( '{' ), T_CURLY_OPEN, T_DOLLAR_OPEN_CURLY_BRACES ) ) - (int) $token->is( ord( '}' ) );
				if ( 0 === $depth && $token->is( array( ord( '}' ), ord( ';' ) ) ) ) {
					$depth = null;
					++$number;
				}
			}
		}
		return array_values( $sections );
	}

	private static function diff( string $old, string $new, string ...$options ): string {
		$files = new TempDir();
		return ( new Process( array( 'diff', '--text', ...$options, $files->write( 'old', $old ), $files->write( 'new', $new ) ) ) )->wait()->stdout;
	}
}
