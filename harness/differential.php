<?php
/**
 * Runs the same random calls on WordPress's PHP and on the extension, and shrinks any case where they differ.
 */

namespace WpHtml\Harness\Differential;

use RuntimeException;

require __DIR__ . '/autoload.php';

const USAGE = <<<'TEXT'
	Usage: php harness/differential.php [options]

	  --wordpress DIR   the WordPress to compare with (default: WP_HTML_WORDPRESS)
	  --extension FILE  the extension's library (default: WP_HTML_EXTENSION, or the last build)
	  --suite NAMES     separated by commas (default: all of %s)
	  --cases N         cases for each suite (default: 10000)
	  --seed N          (default: 1)
	  --first N         the number of the first case (default: 0)
	  --failures N      stop a suite after this many differences (default: 1)
	  --replay JSON     run one case, as a failure prints it, and show every call; - reads it from the input
	  --against DIR     compare with another WordPress's PHP instead of the extension

	TEXT;

$names   = array( 'wordpress', 'extension', 'suite', 'cases', 'seed', 'first', 'failures', 'replay', 'against' );
$options = getopt( '', array_map( static fn ( $name ) => "$name:", $names ), $rest );
preg_match_all( '~^--?([^=\s]+)~m', implode( "\n", $argv ), $given );
$numbers = array_intersect_key( $options, array_flip( array( 'cases', 'seed', 'first', 'failures' ) ) );
if ( $rest < $argc || array_diff( $given[1], array_keys( $options ) ) || preg_grep( '~^\d+$~', $numbers, PREG_GREP_INVERT ) ) {
	fprintf( STDERR, USAGE, implode( ', ', Suite::names() ) );
	exit( 2 );
}

ini_set( 'memory_limit', '1G' );
foreach ( array_intersect_key( $options, array_flip( array( 'wordpress', 'extension' ) ) ) as $name => $path ) {
	putenv( 'WP_HTML_' . strtoupper( $name ) . "=$path" );
}

try {
	$differences = 0;
	if ( isset( $options['replay'] ) ) {
		[ $name, $case ] = Report::decode( '-' === $options['replay'] ? stream_get_contents( STDIN ) : $options['replay'] );
		$outcome         = ( new Tester( $name, $options['against'] ?? null ) )->compare( $case );
		$differences     = (int) $outcome->differs();
		echo Report::calls( $outcome, PHP_INT_MAX ), $differences ? '' : "No difference.\n";
	} else {
		foreach ( isset( $options['suite'] ) ? explode( ',', $options['suite'] ) : Suite::names() as $name ) {
			if ( ! isset( $options['suite'] ) && ! Suite::named( $name )->applies() ) {
				echo "$name: skipped, as this WordPress lacks its classes\n";
				continue;
			}
			$tester = new Tester( $name, $options['against'] ?? null );
			$left   = (int) ( $options['failures'] ?? 1 );
			foreach ( $tester->failures( (int) ( $options['seed'] ?? 1 ), (int) ( $options['first'] ?? 0 ), (int) ( $options['cases'] ?? 10000 ) ) as $failure ) {
				echo $failure, "\n";
				++$differences;
				if ( --$left <= 0 ) {
					break;
				}
			}
			echo $tester->summary(), "\n";
		}
	}
	exit( $differences ? 1 : 0 );
} catch ( RuntimeException | \JsonException $error ) {
	fwrite( STDERR, $error->getMessage() . "\n" );
	exit( 2 );
}
