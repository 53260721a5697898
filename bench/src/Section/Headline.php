<?php

namespace WpHtml\Bench\Section;

use WpHtml\Bench\Bench;
use WpHtml\Bench\Chart;
use WpHtml\Bench\Job\Workloads;
use WpHtml\Bench\Table;
use WpHtml\Harness\Support\Corpus;
use WpHtml\Harness\Support\WordPress;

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
		$chart  = new Chart(
			"Times as fast as WordPress's own parsers",
			sprintf( 'The same PHP code with and without the extension. WordPress %s, PHP %s, OPcache on, JIT off.', WordPress::version(), PHP_VERSION )
		);
		foreach ( $bench->options->workloads as $name ) {
			$contest                = $bench->contest( $name );
			[ $wordpress, $native ] = array( $contest->wordpress, $contest->native );

			$ratio = $native->ratio_over( $wordpress );
			$chart->add( $name, Workloads::ALL[ $name ]['summary'], $ratio, str_replace( 'x', '×', Table::ratio( $ratio ) ) );
			$table->row(
				$name,
				(string) $contest->inputs,
				Table::time( $wordpress->seconds() ),
				Table::time( $native->seconds() ),
				Table::ratio( $ratio ),
				Table::ratio( $native->ratio_over( $wordpress, 0.25 ) ) . ' to ' . Table::ratio( $native->ratio_over( $wordpress, 0.75 ) )
			);
		}
		echo "\nThe results were equal, for every input.\n";
		$chart->save( $bench->options->chart );
	}
}
