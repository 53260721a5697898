<?php
/**
 * Measures one job in a process of its own: `worker.php <task as JSON>`.
 *
 * It writes the job's result for each input, then one line of JSON with the figures and the results' lengths.
 * A task that names a number of passes runs just those, for a profiler, and writes nothing.
 */

namespace WpHtml\Bench;

use Closure;
use RuntimeException;
use WpHtml\Tests\Support\WordPress;

require __DIR__ . '/bootstrap.php';

/** @param list<string> $inputs */
function pass( Closure $job, array $inputs ): void {
	foreach ( $inputs as $input ) {
		$job( $input );
	}
}

/** The most memory that the process has held since the last call, where the system tells. */
function peak_resident_bytes(): ?int {
	$found = array();
	if ( ! is_writable( '/proc/self/clear_refs' ) || ! preg_match( '~^VmHWM:\s*(\d+)~m', (string) file_get_contents( '/proc/self/status' ), $found ) ) {
		return null;
	}
	file_put_contents( '/proc/self/clear_refs', '5' );
	return 1024 * (int) $found[1];
}

/**
 * Warms the job up, writes its results and measures its memory.
 *
 * @param list<string> $inputs
 * @return array{seconds: float, heap: ?int, resident: ?int, lengths: list<int>}
 */
function first_pass( Closure $job, array $inputs ): array {
	$can_reset = function_exists( 'memory_reset_peak_usage' );
	$lengths   = array();
	$heap      = 0;
	$seconds   = 0.0;

	peak_resident_bytes();
	$resident = peak_resident_bytes();
	foreach ( $inputs as $input ) {
		if ( $can_reset ) {
			// @mago-expect analysis:unavailable-function
			memory_reset_peak_usage();
		}
		$held     = memory_get_usage();
		$start    = now();
		/** @var array<array-key, mixed>|scalar|null $result */
		$result   = $job( $input );
		$seconds += now() - $start;
		$heap     = max( $heap, memory_get_peak_usage() - $held );

		$result    = is_array( $result ) ? serialize( $result ) : (string) $result;
		$lengths[] = strlen( $result );
		echo $result;
		unset( $result );
	}

	return array(
		'seconds'  => $seconds,
		'heap'     => $can_reset ? $heap : null,
		'resident' => null === $resident ? null : max( 0, (int) peak_resident_bytes() - $resident ),
		'lengths'  => $lengths,
	);
}

/**
 * The mean time of a pass. Fast and slow sides run equally long, so that both meet the same noise.
 *
 * @param list<string> $inputs
 */
function seconds_per_pass( Closure $job, array $inputs, float $duration ): float {
	$start  = now();
	$passes = 0;
	do {
		pass( $job, $inputs );
		++$passes;
		$elapsed = now() - $start;
	} while ( $elapsed < $duration );
	return $elapsed / $passes;
}

function now(): float {
	return (float) hrtime( true ) / 1e9;
}

/** @var array{job: callable-string, inputs: string, wordpress: ?string, native_class: ?string, has_extension: bool, jit: bool, seconds: float, time_cap: int, passes: ?int} $task */
$task = json_decode( $_SERVER['argv'][1], true, 512, JSON_THROW_ON_ERROR );

$opcache = opcache_get_status( false );
if ( false === $opcache || ! empty( $opcache['jit']['on'] ) !== $task['jit'] ) {
	throw new RuntimeException( 'This side needs OPcache on and its JIT ' . ( $task['jit'] ? 'on.' : 'off.' ) );
}
if ( extension_loaded( 'wp_html_native' ) !== $task['has_extension'] ) {
	throw new RuntimeException( 'This side must run ' . ( $task['has_extension'] ? 'with' : 'without' ) . ' the extension.' );
}
if ( null !== $task['wordpress'] ) {
	WordPress::load( $task['wordpress'] );
}
if ( null !== $task['native_class'] ) {
	try {
		WordPress::require_native( $task['native_class'] );
	} catch ( RuntimeException $error ) {
		fwrite( STDERR, $error->getMessage() );
		exit( 1 );
	}
}

$job = Closure::fromCallable( $task['job'] );
/** @var list<string> $inputs */
$inputs = unserialize( (string) file_get_contents( $task['inputs'] ) );

if ( null !== $task['passes'] ) {
	for ( $done = 0; $done < $task['passes']; $done++ ) {
		pass( $job, $inputs );
	}
	exit;
}

set_time_limit( $task['time_cap'] );
$figures = first_pass( $job, $inputs );
set_time_limit( 0 );

// Warming up makes no difference to a pass that takes a second.
if ( $figures['seconds'] < 1 ) {
	$figures['seconds'] = seconds_per_pass( $job, $inputs, $task['seconds'] );
}
echo "\n", json_encode( $figures ), "\n";
