<?php
/**
 * Measures one job in a process of its own: `worker.php <task as JSON>`.
 *
 * It writes the job's result for each input, after a line with its length, and then a line of JSON on its memory.
 * From then on it reads lines. Each is a duration to work for, and is answered with the seconds that a pass took.
 * A task that names a number of passes runs just those, for a profiler, and writes nothing.
 */

namespace WpHtml\Bench;

use Closure;
use RuntimeException;
use WpHtml\Harness\Support\WordPress;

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
 * @return array{heap: ?int, resident: ?int}
 */
function first_pass( Closure $job, array $inputs ): array {
	$can_reset = function_exists( 'memory_reset_peak_usage' );
	$heap      = 0;

	peak_resident_bytes();
	$resident = peak_resident_bytes();
	foreach ( $inputs as $input ) {
		if ( $can_reset ) {
			// @mago-expect analysis:unavailable-function
			memory_reset_peak_usage();
		}
		$held = memory_get_usage();
		/** @var array<array-key, mixed>|scalar|null $result */
		$result = $job( $input );
		$heap   = max( $heap, memory_get_peak_usage() - $held );

		$result = is_array( $result ) ? serialize( $result ) : (string) $result;
		echo strlen( $result ), "\n", $result;
		unset( $result );
	}

	return array(
		'heap'     => $can_reset ? $heap : null,
		'resident' => null === $resident ? null : max( 0, (int) peak_resident_bytes() - $resident ),
	);
}

/**
 * The mean time of a pass.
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

/** Ends the process unless the function is native. Input that never reaches its guard counts as declined. */
function declined_share( string $function ): float {
	$status = \WpHtml\function_status()[ $function ];
	if ( ! $status['native'] ) {
		fwrite( STDERR, "$function() is not native: " . WordPress::unknown_release( WordPress::version(), $status ) );
		exit( 1 );
	}
	return 0 === $status['calls'] ? 1.0 : (float) $status['declined'] / $status['calls'];
}

/**
 * A post that makes the native block parser forget all blocks, so that no pass gains from the one before.
 * It is longer than what the parser remembers, and takes no time itself: parsing ends at a closer that closes nothing.
 */
function post_to_forget_by(): string {
	return str_pad( '<!-- /wp:nothing -->', 1 << 20 );
}

function now(): float {
	return (float) hrtime( true ) / 1e9;
}

/** @var array{job: callable-string, inputs: string, wordpress: ?string, native_class: ?string, function: ?string, has_extension: bool, jit: bool, time_cap: int, passes: ?int} $task */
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

$case = null === $task['function'] ? null : Job\FunctionCase::all()[ $task['function'] ];
$job  = $case?->set_up( (string) $task['wordpress'] ) ?? Closure::fromCallable( $task['job'] );
/** @var list<string> $inputs */
$inputs = unserialize( (string) file_get_contents( $task['inputs'] ) );
$timed  = 'WP_Block_Parser' === $task['native_class'] ? array( post_to_forget_by(), ...$inputs ) : $inputs;

if ( null !== $task['passes'] ) {
	for ( $done = 0; $done < $task['passes']; $done++ ) {
		pass( $job, $timed );
	}
	exit;
}

set_time_limit( $task['time_cap'] );
if ( null !== $case ) {
	// Tables that are built once in a request are no part of a call's memory.
	pass( $job, $inputs );
}
$memory = first_pass( $job, $inputs );
echo json_encode( $memory + array( 'declined' => $task['has_extension'] && null !== $case ? declined_share( $case->native ) : null ) ), "\n";
set_time_limit( 0 );

while ( false !== ( $duration = fgets( STDIN ) ) ) {
	echo seconds_per_pass( $job, $timed, floatval( $duration ) ), "\n";
}
