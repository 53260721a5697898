<?php
/**
 * Runs each file of a fuzzer's corpus through differential suites.
 */

namespace WpHtml\Harness\Differential;

use Generator;
use RuntimeException;

require __DIR__ . '/autoload.php';

/** A file becomes the document of a generated case, unless the suite reads it itself with from_fuzz(). */
function cases( Suite $suite, array $files ): Generator {
	foreach ( $files as $file ) {
		$bytes = file_get_contents( $file );
		yield $file => method_exists( $suite, 'from_fuzz' ) ? $suite->from_fuzz( $bytes ) : array( 'document' => $bytes ) + $suite->case( 1, crc32( $bytes ) );
	}
}

if ( 3 !== $argc ) {
	fwrite( STDERR, "Usage: php harness/replay.php SUITE[,SUITE...] FOLDER\n\nWP_HTML_WORDPRESS and WP_HTML_EXTENSION choose what is compared.\n" );
	exit( 2 );
}

try {
	$folder      = $argv[2];
	$files       = array_filter( array_map( static fn ( $name ) => "$folder/$name", is_dir( $folder ) ? scandir( $folder ) : array() ), 'is_file' );
	$files       = $files ?: throw new RuntimeException( "There are no files in $folder." );
	$differences = 0;
	foreach ( explode( ',', $argv[1] ) as $name ) {
		$tester = new Tester( $name );
		foreach ( $tester->failures_among( cases( Suite::named( $name ), $files ) ) as $failure ) {
			echo $failure, "\n";
			++$differences;
		}
		echo $tester->summary(), "\n";
	}
	exit( $differences ? 1 : 0 );
} catch ( RuntimeException $error ) {
	fwrite( STDERR, $error->getMessage() . "\n" );
	exit( 2 );
}
