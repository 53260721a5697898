<?php

namespace WpHtml\Bench;

use RuntimeException;
use WpHtml\Tests\Support\Process;

/** One way to do a job: the command that measures it, and what its rounds have shown. */
final class Side {
	/** @var list<float> The time of a pass, in each round. */
	public array $rounds = array();
	/** @var list<string> The job's result for each input. */
	public array $results = array();
	/** The most that one call took from PHP's allocator, which the extension uses too. */
	public ?int $heap = null;
	/** How much the process grew in its first pass. */
	public ?int $resident = null;

	/** @param list<string> $command */
	public function __construct( public readonly array $command ) {
	}

	/** A round whose first pass reaches its time cap leaves no figures. */
	public function run_round(): void {
		$process = ( new Process( $this->command ) )->wait( 3600 );
		if ( str_contains( $process->stderr, 'Maximum execution time' ) ) {
			return;
		}

		$output = $process->output();
		/** @var array{seconds: float, heap: ?int, resident: ?int, lengths: list<int>} $figures */
		$figures = json_decode( substr( $output, (int) strrpos( $output, "\n{" ) ), true, 512, JSON_THROW_ON_ERROR );

		$this->rounds[] = $figures['seconds'];
		$this->heap     = $figures['heap'];
		$this->resident = $figures['resident'];
		$this->results  = array();
		$offset         = 0;
		foreach ( $figures['lengths'] as $length ) {
			$this->results[] = substr( $output, $offset, $length );
			$offset         += $length;
		}
	}

	/** The time of a pass in the best round. */
	public function seconds(): float {
		return min( $this->rounds ?: array( INF ) );
	}

	/** How many times as fast this side is. */
	public function ratio_over( self $other ): float {
		return $other->seconds() / $this->seconds();
	}

	public function require_same_results( self $other, string $job ): void {
		if ( $this->results !== $other->results ) {
			$inputs = implode( ', ', array_slice( array_keys( array_diff_assoc( $this->results, $other->results ) ), 0, 10 ) );
			throw new RuntimeException( "$job: the two sides give different results, for the inputs numbered $inputs." );
		}
	}
}
