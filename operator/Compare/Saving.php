<?php

namespace WpHtml\Operator\Compare;

/**
 * The share of CPU time that the takeover saves: the median over the rounds, with a 95% confidence interval.
 *
 * The interval is the sign test's. It assumes nothing about how times are spread, and a few slow requests do not move it.
 */
final class Saving {
	/** With fewer rounds, even the lowest and the highest would not make such an interval. */
	public const MIN_ROUNDS = 6;
	public const MAX_ROUNDS = 1000;

	public readonly float $without;
	public readonly float $with;
	public readonly float $share;
	public readonly float $low;
	public readonly float $high;

	/**
	 * @param list<float> $plain  Each round's seconds.
	 * @param list<float> $native The same rounds' seconds with the takeover.
	 */
	public function __construct( public readonly array $plain, public readonly array $native ) {
		$shares = array();
		foreach ( $plain as $round => $seconds ) {
			$shares[] = 1.0 - $native[ $round ] / max( $seconds, 1e-6 );
		}
		sort( $shares );
		$outside = self::outside_interval( count( $shares ) );

		$this->without = self::median( $plain );
		$this->with    = self::median( $native );
		$this->share   = self::median( $shares );
		$this->low     = $shares[ $outside ];
		$this->high    = $shares[ count( $shares ) - 1 - $outside ];
	}

	/** @param list<self> $savings */
	public static function total( array $savings ): ?self {
		$plain  = array();
		$native = array();
		foreach ( $savings as $saving ) {
			foreach ( $saving->plain as $round => $seconds ) {
				$plain[ $round ]  = ( $plain[ $round ] ?? 0.0 ) + $seconds;
				$native[ $round ] = ( $native[ $round ] ?? 0.0 ) + $saving->native[ $round ];
			}
		}
		return $savings ? new self( array_values( $plain ), array_values( $native ) ) : null;
	}

	/** @return array<string, float> */
	public function to_json(): array {
		return array(
			'ms_without'         => round( 1000 * $this->without, 2 ),
			'ms_with'            => round( 1000 * $this->with, 2 ),
			'saved_percent'      => round( 100 * $this->share, 1 ),
			'saved_percent_low'  => round( 100 * $this->low, 1 ),
			'saved_percent_high' => round( 100 * $this->high, 1 ),
		);
	}

	/** How many values at each end lie outside the interval. */
	private static function outside_interval( int $rounds ): int {
		$chance = 0.5 ** $rounds;
		for ( $outside = 0, $tail = $chance; $tail <= 0.025; $outside++ ) {
			$chance *= ( $rounds - $outside ) / ( $outside + 1 );
			$tail   += $chance;
		}
		return $outside - 1;
	}

	/** @param list<float> $values */
	private static function median( array $values ): float {
		sort( $values );
		return ( $values[ intdiv( count( $values ) - 1, 2 ) ] + $values[ intdiv( count( $values ), 2 ) ] ) / 2.0;
	}
}
