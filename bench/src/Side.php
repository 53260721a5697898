<?php

namespace WpHtml\Bench;

use RuntimeException;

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
	/** The share of its calls that a native function left to WordPress's PHP. */
	public ?float $declined = null;

	/** @param list<string> $command A program that speaks as bench/worker.php does. */
	public function __construct( public readonly array $command ) {
	}

	/** Starts the program, and takes the results and the memory of its first pass. */
	public function start(): Worker {
		$worker = new Worker( $this->command );
		$line   = $worker->line();
		while ( is_numeric( $line ) ) {
			$this->results[] = $worker->bytes( (int) $line );
			$line            = $worker->line();
		}
		/** @var array{heap: ?int, resident: ?int, declined?: ?float} $memory */
		$memory         = json_decode( $line, true, 2, JSON_THROW_ON_ERROR );
		$this->heap     = $memory['heap'];
		$this->resident = $memory['resident'];
		$this->declined = $memory['declined'] ?? null;
		return $worker;
	}

	/** The time of a pass in the median round. */
	public function seconds(): float {
		return Bench::quantile( $this->rounds, 0.5 );
	}

	/** How many times as fast this side is. Only rounds that ran side by side are compared. */
	public function ratio_over( self $other, float $quantile = 0.5 ): float {
		return Bench::quantile( array_map( 'fdiv', $other->rounds, $this->rounds ), $quantile );
	}

	public function require_same_results( self $other, string $job ): void {
		if ( $this->results !== $other->results ) {
			$inputs = implode( ', ', array_slice( array_keys( array_diff_assoc( $this->results, $other->results ) ), 0, 10 ) );
			throw new RuntimeException( "$job: the two sides give different results, for the inputs numbered $inputs." );
		}
	}
}
