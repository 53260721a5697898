<?php
/**
 * The benchmark. Start it with bin/bench, which builds what it measures.
 */

namespace WpHtml\Bench;

use RuntimeException;
use WpHtml\Harness\Support\WordPress;

require __DIR__ . '/bootstrap.php';

try {
	$options = Options::parse( array_slice( $_SERVER['argv'], 1 ) );
	if ( $options->help ) {
		echo Options::USAGE, "\n";
		exit;
	}

	Fallbacks::leave_out( $options );

	// This process uses WordPress to prepare inputs and to judge results. It is never measured.
	WordPress::load();
	$bench = new Bench( $options );
	if ( null !== $options->alone ) {
		exit( Section\Alone::run( $bench ) );
	}

	printf( "PHP %s, WordPress %s, medians of %d interleaved rounds\n", PHP_VERSION, WordPress::version(), $options->rounds );
	foreach ( $options->sections as $section ) {
		match ( $section ) {
			'workloads'    => Section\Headline::run( $bench ),
			'functions'    => Section\ContentFunctions::run( $bench ),
			'growth'       => Section\ContentFunctions::run_scaling( $bench ),
			'density'      => Section\ContentFunctions::run_dense( $bench ),
			'alternatives' => Section\Alternatives::run( $bench ),
			'tools'        => Section\Trees::run( $bench ),
			'scaling'      => Section\Scaling::run( $bench ),
			'startup'      => Section\Startup::run( $bench ),
			'requests'     => Section\Requests::run( $bench ),
		};
	}
} catch ( RuntimeException $error ) {
	fwrite( STDERR, $error->getMessage() . "\n" );
	exit( 1 );
}
