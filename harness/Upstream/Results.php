<?php

namespace WpHtml\Harness\Upstream;

use RuntimeException;

/** How each test of a run ended, from PHPUnit's JUnit log. */
final class Results {
	private const ENDINGS = array(
		'failure' => 'failed',
		'error'   => 'threw',
		'warning' => 'warned',
		'skipped' => 'skipped',
	);

	/** @var array<string, array{ending: string, message: string}> By the test's name. */
	private array $tests = array();

	public function __construct( string $junit ) {
		// A test's data gets into its message, with bytes that XML does not allow.
		$log = simplexml_load_string( preg_replace( '~[^\t\n\r\x{20}-\x{FFFD}\x{10000}-\x{10FFFF}]~u', '?', mb_scrub( $junit, 'UTF-8' ) ), options: LIBXML_PARSEHUGE );
		false !== $log || throw new RuntimeException( "PHPUnit's log cannot be read." );
		foreach ( $log->xpath( '//testcase' ) as $case ) {
			$problem = $case->xpath( implode( '|', array_keys( self::ENDINGS ) ) )[0] ?? null;
			$name    = "{$case['class']}::{$case['name']}";
			while ( isset( $this->tests[ $name ] ) ) {
				$name .= ' again';
			}
			$this->tests[ $name ] = array(
				'ending'  => null === $problem ? 'passed' : self::ENDINGS[ $problem->getName() ],
				'message' => trim( (string) $problem ),
			);
		}
	}

	public function has_passed_most(): bool {
		return 2 * ( $this->counts()['passed'] ?? 0 ) > count( $this->tests );
	}

	public function summary(): string {
		$counts = $this->counts();
		ksort( $counts );
		return count( $this->tests ) . ' tests' . implode( array_map( static fn ( $ending, $count ) => ", $count $ending", array_keys( $counts ), $counts ) );
	}

	/**
	 * Messages are shown but not compared, as they hold dates, IDs and stack traces.
	 *
	 * @return list<string> A paragraph for each test that ended in another way with the extension, or ran on one side only.
	 */
	public function differences_from( self $native ): array {
		$differences = array();
		foreach ( array_keys( $this->tests + $native->tests ) as $name ) {
			[ $without, $with ] = array_map( static fn ( self $side ) => $side->tests[ $name ] ?? array( 'ending' => 'did not run', 'message' => '' ), array( $this, $native ) );
			if ( $without['ending'] !== $with['ending'] ) {
				$message       = preg_replace( '~^~m', "\t", mb_strimwidth( $with['message'] ?: $without['message'], 0, 1500, '...' ) );
				$differences[] = "\n$name {$without['ending']} without the extension, and {$with['ending']} with it.\n$message\n";
			}
		}
		return $differences;
	}

	/** @return array<string, int> */
	private function counts(): array {
		return array_count_values( array_column( $this->tests, 'ending' ) );
	}
}
