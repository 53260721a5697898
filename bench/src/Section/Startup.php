<?php

namespace WpHtml\Bench\Section;

use RuntimeException;
use WpHtml\Bench\Bench;
use WpHtml\Bench\Table;
use WpHtml\Harness\Support\Php;

/** What loading the extension adds to a PHP process that does not use it. */
final class Startup {
	private const STARTS_PER_ROUND = 40;

	public static function run( Bench $bench ): void {
		$commands = array(
			'Without the extension' => Php::plain()->command( '-r', 'exit( (int) extension_loaded( "wp_html_native" ) );' ),
			'With the extension'    => Php::native()->command( '-r', 'exit( (int) ! extension_loaded( "wp_html_native" ) );' ),
		);
		$starts   = self::STARTS_PER_ROUND * $bench->options->rounds;
		$times    = array_fill_keys( array_keys( $commands ), array() );
		for ( $start = 0; $start < $starts; $start++ ) {
			foreach ( $start % 2 ? array_reverse( $commands ) : $commands as $label => $command ) {
				$times[ $label ][] = self::seconds( $command );
			}
		}

		$table = new Table(
			"PHP's start and end, $starts times each.",
			array( 'Side' => -21, 'Median' => 9, 'Lower quartile' => 14, 'Upper quartile' => 14 )
		);
		foreach ( $times as $label => $seconds ) {
			$quantile = static fn ( float $share ): string => Table::time( Bench::quantile( $seconds, $share ) );
			$table->row( $label, $quantile( 0.5 ), $quantile( 0.25 ), $quantile( 0.75 ) );
		}
		[ $plain, $native ] = array_values( $times );

		$added = array_map( static fn ( float $without, float $with ): float => $with - $without, $plain, $native );
		printf( "\nIn the median pair, the extension adds %.2f ms.\n", 1e3 * Bench::quantile( $added, 0.5 ) );
	}

	/**
	 * The tests' Process class polls, which is too coarse for this.
	 *
	 * @param list<string> $command
	 */
	private static function seconds( array $command ): float {
		$start   = (float) hrtime( true );
		$pipes   = array();
		$process = proc_open( $command, array(), $pipes );
		if ( false === $process || 0 !== proc_close( $process ) ) {
			throw new RuntimeException( 'PHP did not start as expected: ' . implode( ' ', $command ) );
		}
		return ( (float) hrtime( true ) - $start ) / 1e9;
	}
}
