<?php

namespace WpHtml\Harness\Differential;

use Closure;

/** Makes a failing case smaller, for as long as it goes on failing. */
final class Shrinker {
	private const SECONDS = 20;

	private array $case;
	private float $deadline;

	public function __construct( private Closure $fails ) {
	}

	public function shrink( array $case ): array {
		$this->case     = $case;
		$this->deadline = microtime( true ) + self::SECONDS;
		do {
			$before = $this->case;
			$this->thin( $this->case['calls'], fn ( $calls ) => array( 'calls' => $calls ) );
			$this->thin( $this->case['options'], fn ( $options ) => array( 'options' => $options ) );
			foreach ( $this->case['options'] as $name => $option ) {
				if ( is_array( $option ) && ! array_is_list( $option ) ) {
					$this->thin( $option, fn ( $map ) => array( 'options' => array_replace( $this->case['options'], array( $name => $map ) ) ) );
				}
			}
			foreach ( $this->case['calls'] as $index => $call ) {
				if ( 'repeat' === $call[0] ) {
					$this->thin( $call[2], fn ( $body ) => array( 'calls' => array_replace( $this->case['calls'], array( $index => array( 'repeat', $call[1], $body ) ) ) ) );
				}
			}
			foreach ( array( '~(?=<)~', '~~' ) as $boundary ) {
				$this->thin( preg_split( $boundary, $this->case['document'], -1, PREG_SPLIT_NO_EMPTY ), fn ( $pieces ) => array( 'document' => implode( $pieces ) ) );
			}
		} while ( $this->case !== $before );
		return $this->case;
	}

	/** Tries dropping ever shorter runs of items. $rebuild gives the part of the case that the remaining items make. */
	private function thin( array $items, Closure $rebuild ): void {
		for ( $run = count( $items ); $run > 0; $run >>= 1 ) {
			for ( $at = 0; $at < count( $items ) && microtime( true ) < $this->deadline; ) {
				$fewer = $items;
				array_splice( $fewer, $at, $run );
				$smaller = array_replace( $this->case, $rebuild( $fewer ) );
				if ( ( $this->fails )( $smaller ) ) {
					$this->case = $smaller;
					$items      = $fewer;
				} else {
					$at += $run;
				}
			}
		}
	}
}
