<?php

namespace WpHtml\Bench\Section;

use RuntimeException;
use WpHtml\Bench\Bench;
use WpHtml\Bench\Chart;
use WpHtml\Bench\Table;
use WpHtml\Tests\Support\Corpus;
use WpHtml\Tests\Support\WordPress;

/** The workloads with and without the extension. */
final class Headline {
	public static function run( Bench $bench ): void {
		if ( null === $bench->options->pages && ! Corpus::is_available() ) {
			echo "The corpus was not found (see WP_HTML_SHARED), so the default theme's patterns stand in for posts and pages.\n";
		}
		$table  = new Table(
			'Workloads, with OPcache on and JIT off.',
			array( 'Workload' => -9, 'Input' => -23, 'WordPress' => 9, 'Native' => 9, 'Ratio' => 6, 'Its quartiles' => 16 )
		);
		$ratios = array();
		foreach ( $bench->options->workloads as $name ) {
			$contest                = $bench->contest( $name );
			[ $wordpress, $native ] = array( $contest->wordpress, $contest->native );

			$ratios[ $name ] = $native->ratio_over( $wordpress );
			$table->row(
				$name,
				(string) $contest->inputs,
				Table::time( $wordpress->seconds() ),
				Table::time( $native->seconds() ),
				Table::ratio( $ratios[ $name ] ),
				Table::ratio( $native->ratio_over( $wordpress, 0.25 ) ) . ' to ' . Table::ratio( $native->ratio_over( $wordpress, 0.75 ) )
			);
		}
		echo "\nThe results were equal, for every input.\n";

		$file = $bench->options->chart;
		if ( null !== $file && array() !== $ratios ) {
			$setting = sprintf( 'The same PHP code with and without the extension. WordPress %s, PHP %s, OPcache on, JIT off.', WordPress::version(), PHP_VERSION );
			if ( ! file_put_contents( $file, Chart::svg( $ratios, "Times as fast as WordPress's own parsers", $setting ) ) ) {
				throw new RuntimeException( "Cannot write $file." );
			}
		}
	}
}
