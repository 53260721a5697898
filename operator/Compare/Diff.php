<?php

namespace WpHtml\Operator\Compare;

/**
 * Compares texts word by word, since a minified page is a single line.
 *
 * After a mismatch it goes on at the nearest run of words that both texts have. That takes linear time whatever the
 * texts are, at the price that the hunks are not always the smallest possible.
 */
final class Diff {
	private const RUN = 6;

	/** @return list<string> Words and single signs, which add up to the text. */
	public static function words( string $text ): array {
		$found = array();
		preg_match_all( '~[a-zA-Z0-9\x80-\xff]++|.~s', $text, $found );
		return array_values( $found[0] );
	}

	/**
	 * @param list<string> $ours
	 * @param list<string> $theirs
	 * @return list<Hunk>
	 */
	public static function hunks( array $ours, array $theirs ): array {
		$hunks = array();
		for ( $our = 0, $their = 0; isset( $ours[ $our ] ) || isset( $theirs[ $their ] ); ) {
			if ( ( $ours[ $our ] ?? null ) === ( $theirs[ $their ] ?? null ) ) {
				++$our;
				++$their;
				continue;
			}
			$hunk  = self::mismatch( $ours, $our, $theirs, $their );
			$our   = $hunk->end;
			$their = $hunk->other_end;
			foreach ( $hunk->keeps_length() ? self::word_by_word( $hunk, $ours, $theirs ) : array( $hunk ) as $part ) {
				$hunks[] = $part;
			}
		}
		return $hunks;
	}

	/**
	 * @param list<string> $ours
	 * @param list<string> $theirs
	 */
	private static function mismatch( array $ours, int $our, array $theirs, int $their ): Hunk {
		$our_runs   = array();
		$their_runs = array();
		$step       = 0;
		do {
			// Past the end a run is empty, so the two ends match at the latest.
			$our_run   = implode( '', array_slice( $ours, $our + $step, self::RUN ) );
			$their_run = implode( '', array_slice( $theirs, $their + $step, self::RUN ) );

			$our_runs[ $our_run ]     ??= $our + $step;
			$their_runs[ $their_run ] ??= $their + $step;
			$run                        = isset( $their_runs[ $our_run ] ) ? $our_run : $their_run;
			++$step;
		} while ( ! isset( $our_runs[ $run ] ) );
		return new Hunk( $our, $our_runs[ $run ], $their, $their_runs[ $run ] );
	}

	/**
	 * Keeps what lies between two nearby changes, such as a pair of nonces, out of the hunks.
	 *
	 * @param list<string> $ours
	 * @param list<string> $theirs
	 * @return list<Hunk>
	 */
	private static function word_by_word( Hunk $hunk, array $ours, array $theirs ): array {
		$parts = array();
		for ( $our = $hunk->start, $their = $hunk->other_start; $our < $hunk->end; $our++, $their++ ) {
			if ( $ours[ $our ] !== $theirs[ $their ] ) {
				$parts[] = new Hunk( $our, $our + 1, $their, $their + 1 );
			}
		}
		return $parts;
	}
}
