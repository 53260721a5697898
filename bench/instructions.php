<?php
/**
 * Counts the instructions that each workload takes with two builds of the extension. Unlike times, the counts hold on
 * a busy machine. Only release builds are worth comparing.
 */

namespace WpHtml\Bench;

use RuntimeException;
use WpHtml\Bench\Job\Workloads;
use WpHtml\Harness\Support\WordPress;

require __DIR__ . '/bootstrap.php';

const USAGE = <<<'TEXT'
Usage: php bench/instructions.php OLD_LIBRARY NEW_LIBRARY [FOLDER]

Runs each workload under Callgrind with both libraries, and exits with 1 if one costs over 5% more with the new library.
FOLDER keeps the profiles, as old-WORKLOAD and new-WORKLOAD, for callgrind_annotate.

TEXT;

const TOLERANCE = 1.05;

$arguments = array_slice( $_SERVER['argv'], 1 );
if ( ! in_array( count( $arguments ), array( 2, 3 ), true ) ) {
	fwrite( STDERR, USAGE );
	exit( 2 );
}

try {
	// This process uses WordPress to prepare the inputs. It is never measured.
	WordPress::load();
	$counter = new InstructionCounter( $arguments[2] ?? null );
	$old     = $counter->count( $arguments[0], 'old' );
	$new     = $counter->count( $arguments[1], 'new' );
} catch ( RuntimeException $error ) {
	fwrite( STDERR, $error->getMessage() . "\n" );
	exit( 2 );
}

$status = 0;
printf( "%-10s %12s %12s %8s\n", 'Workload', 'Old', 'New', 'Change' );
foreach ( array_keys( Workloads::ALL ) as $name ) {
	$ratio = $new[ $name ] / $old[ $name ];
	printf( "%-10s %12s %12s %+7.1f%%\n", $name, number_format( $old[ $name ] ), number_format( $new[ $name ] ), 100 * ( $ratio - 1 ) );
	$status = $ratio > TOLERANCE ? 1 : $status;
}
exit( $status );
