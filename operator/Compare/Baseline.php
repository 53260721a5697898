<?php

namespace WpHtml\Operator\Compare;

/** A page as plain PHP renders it, and the places at which that changes by itself: nonces, random ids, clocks. */
final class Baseline {
	private const CONTEXT_WORDS = 12;
	private const SHOWN_BYTES   = 200;

	/** @var list<string> */
	private array $words;

	/** @var array<int, true> The words that change. */
	private array $changing = array();

	/** @var array<int, true> The gaps, each named by the word after it, where the number of words changes too. */
	private array $stretching = array();

	/** @param list<string> $renderings Take some before the native ones and some after, so that a clock shows. */
	public function __construct( array $renderings ) {
		$this->words = Diff::words( $renderings[0] ?? '' );
		foreach ( array_unique( $renderings ) as $rendering ) {
			foreach ( Diff::hunks( $this->words, Diff::words( $rendering ) ) as $hunk ) {
				for ( $at = $hunk->start; $at < $hunk->end; $at++ ) {
					$this->changing[ $at ] = true;
				}
				for ( $at = $hunk->start; $at <= $hunk->end && ! $hunk->keeps_length(); $at++ ) {
					$this->stretching[ $at ] = true;
				}
			}
		}
	}

	/** How much of the page changes by itself, and so cannot be compared. */
	public function changing_share(): float {
		return count( $this->changing ) / max( 1.0, (float) count( $this->words ) );
	}

	/**
	 * The places at which every one of these renderings departs from the baseline. A departure in only some of them is
	 * chance that plain PHP happened not to show.
	 *
	 * @param list<string> $renderings
	 * @return list<array{line: int, without: string, with: string}> The line counts the status line and the headers too.
	 */
	public function differences( array $renderings ): array {
		$words = Diff::words( $renderings[0] ?? '' );
		$hunks = $this->departures( $words );
		foreach ( array_slice( array_unique( $renderings ), 1 ) as $rendering ) {
			$gaps = array();
			foreach ( $hunks ? $this->departures( Diff::words( $rendering ) ) : array() as $hunk ) {
				for ( $at = $hunk->start; $at <= $hunk->end; $at++ ) {
					$gaps[ $at ] = true;
				}
			}
			$hunks = array_filter( $hunks, static fn ( Hunk $hunk ): bool => self::count_in( $gaps, $hunk->start, $hunk->end + 1 ) > 0 );
		}

		$differences = array();
		$line        = 1;
		$counted     = 0;
		foreach ( self::join_neighbours( $hunks ) as $hunk ) {
			$line         += count( array_keys( array_slice( $this->words, $counted, $hunk->start - $counted ), "\n", true ) );
			$counted       = $hunk->start;
			$differences[] = array(
				'line'    => $line,
				'without' => self::excerpt( $this->words, $hunk->start, $hunk->end ),
				'with'    => self::excerpt( $words, $hunk->other_start, $hunk->other_end ),
			);
		}
		return $differences;
	}

	/**
	 * @param list<string> $words
	 * @return array<Hunk>
	 */
	private function departures( array $words ): array {
		return array_filter( Diff::hunks( $this->words, $words ), fn ( Hunk $hunk ): bool => ! $this->is_noise( $hunk ) );
	}

	private function is_noise( Hunk $hunk ): bool {
		return self::count_in( $this->changing, $hunk->start, $hunk->end ) === $hunk->end - $hunk->start
			&& ( $hunk->keeps_length() || self::count_in( $this->stretching, $hunk->start, $hunk->end + 1 ) > 0 );
	}

	/** @param array<int, true> $set */
	private static function count_in( array $set, int $start, int $end ): int {
		for ( $count = 0; $start < $end; $start++ ) {
			$count += isset( $set[ $start ] ) ? 1 : 0;
		}
		return $count;
	}

	/**
	 * @param array<Hunk> $hunks
	 * @return list<Hunk>
	 */
	private static function join_neighbours( array $hunks ): array {
		$joined = array();
		$last   = null;
		foreach ( $hunks as $hunk ) {
			if ( null !== $last && $hunk->start - $last->end < self::CONTEXT_WORDS ) {
				$hunk = new Hunk( $last->start, $hunk->end, $last->other_start, $hunk->other_end );
			}
			$last                   = $hunk;
			$joined[ $hunk->start ] = $hunk;
		}
		return array_values( $joined );
	}

	/** @param list<string> $words */
	private static function excerpt( array $words, int $start, int $end ): string {
		$from   = max( 0, $start - self::CONTEXT_WORDS );
		$before = substr( implode( '', array_slice( $words, $from, $start - $from ) ), -intdiv( self::SHOWN_BYTES, 4 ) );
		$text   = $before . implode( '', array_slice( $words, $start, $end - $start + self::CONTEXT_WORDS ) );
		return strlen( $text ) > self::SHOWN_BYTES ? substr( $text, 0, self::SHOWN_BYTES ) . '...' : $text;
	}
}
