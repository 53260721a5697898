<?php

namespace WpHtml\Harness\Differential;

use Generator;
use WpHtml\Harness\Support\Corpus;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Html5lib;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;

/** Runs a suite in two processes and compares them. */
final class Tester {
	private const BATCH = 500;

	/** Generated subclasses cannot be unloaded, so the processes are replaced after this many cases. */
	private const LIFETIME = 50000;

	public int $cases = 0;
	public int $calls = 0;

	/** Cases in which WordPress's PHP died or corrupted itself, and which were compared only up to there. */
	public int $undefined = 0;

	/** Calls that reached the guards of the suite's functions in seeded cases, and those of them that were declined. */
	public int $guarded  = 0;
	public int $declined = 0;

	private int $differences = 0;
	private Suite $suite;
	private Worker $oracle;
	private Worker $subject;
	private ?TempDir $copy = null;

	/**
	 * @param ?string     $against      Another WordPress, whose PHP is to be compared instead of the extension.
	 * @param list<Words> $words        Those of the changes that the cases should aim at.
	 * @param ?string     $watched_copy A copy of the WordPress under test, for the side without the extension.
	 */
	public function __construct( private string $name, private ?string $against = null, private array $words = array(), ?string $watched_copy = null ) {
		$this->suite = Suite::named( $name );
		$native      = $this->suite->native_classes();
		$job         = array(
			'wordpress' => Env::wordpress(),
			'suite'     => $name,
			'words'     => $words,
			'is_oracle' => true,
			'native'    => array(),
			'functions' => array(),
			'php'       => array( ...$native, ...$this->suite->php_classes() ),
		);

		$this->oracle     = new Worker( Php::plain()->opcache(), array( 'wordpress' => $watched_copy ?? $job['wordpress'] ) + $job );
		$job['is_oracle'] = false;
		if ( null !== $against ) {
			$this->subject = new Worker( Php::plain()->opcache(), array( 'wordpress' => $against ) + $job );
			return;
		}
		if ( $this->suite->changes() ) {
			$this->copy       = WordPress::copy( $this->suite->changes() );
			$job['wordpress'] = $this->copy->path;
		}
		$job['native']    = $native;
		$job['functions'] = $this->suite->native_functions();
		$job['php']       = $this->suite->php_classes();
		$this->subject    = new Worker( Php::native()->opcache(), $job );
	}

	/** Runs seeded cases, and yields a report for each one that differs. */
	public function failures( int $seed, int $first, int $count ): Generator {
		for ( $number = $first; $number < $first + $count; ) {
			$end = min( $number + self::BATCH, $first + $count );
			foreach ( $this->suspects( $seed, $number, $end ) as $suspect ) {
				$report = $this->examine( $this->suite->case( $seed, $suspect, $this->words ) );
				if ( null !== $report ) {
					yield "Case $suspect of $this->name, seed $seed: $report";
				}
			}
			$number = $end;
		}
	}

	/** Runs given cases, keyed by name, and yields a report for each one that differs. */
	public function failures_among( iterable $cases ): Generator {
		foreach ( $cases as $name => $case ) {
			$outcome      = $this->compare( $case );
			$this->cases += 1;
			$this->calls += count( $outcome->expected ?? array() );
			if ( $outcome->differs() || null === $outcome->expected ) {
				yield "$name: " . ( $this->examine( $case ) ?? "WordPress's PHP died." );
			}
		}
	}

	public function compare( array $case ): Outcome {
		$this->oracle->request_trace( $case );
		$this->subject->request_trace( $case );
		$expected = $this->oracle->receive();
		$actual   = $this->subject->receive();
		return new Outcome( $expected, $actual, ( null === $expected ? $this->oracle : $this->subject )->log() );
	}

	public function summary(): string {
		return "$this->name, WordPress " . WordPress::version() . ": $this->cases cases, $this->calls calls, $this->differences differences"
			. ( $this->guarded ? '; ' . ( $this->guarded - $this->declined ) . " calls ran natively, and $this->declined were declined" : '' )
			. ( $this->undefined ? "; $this->undefined cases compared only until WordPress's PHP broke" : '' )
			. ( Corpus::is_available() ? '' : '; without the corpus' )
			. ( Html5lib::is_available() ? '' : "; without html5lib's inputs" );
	}

	/** The numbers of the cases whose digests differ. When a process dies, the batch ends there and $end says so. */
	private function suspects( int $seed, int $first, int &$end ): array {
		if ( $this->cases % self::LIFETIME + $end - $first >= self::LIFETIME ) {
			$this->restart();
		}
		$this->oracle->request_digests( $seed, $first, $end );
		$this->subject->request_digests( $seed, $first, $end );

		$suspects = array();
		for ( $number = $first; $number < $end; $number++ ) {
			$expected = $this->oracle->receive();
			$actual   = null === $expected ? null : $this->subject->receive();

			$this->cases    += 1;
			$this->calls    += $expected[1] ?? 0;
			$this->guarded  += $actual[2] ?? 0;
			$this->declined += $actual[3] ?? 0;
			if ( null === $actual || array_slice( $expected, 0, 2 ) !== array_slice( $actual, 0, 2 ) ) {
				$suspects[] = $number;
			}
			if ( null === $actual ) {
				$this->restart();
				$end = $number + 1;
			}
		}
		return $suspects;
	}

	/** A report on a case that seemed to differ, or null when it does so only where WordPress is undefined. */
	private function examine( array $case ): ?string {
		$outcome = $this->compare( $case );
		if ( ! $outcome->differs() && in_array( Trace::UNDEFINED, $outcome->expected ?? array( Trace::UNDEFINED ), true ) ) {
			++$this->undefined;
			return null;
		}
		++$this->differences;
		if ( ! $outcome->differs() ) {
			return "a process died or differed, but not on this case alone. An earlier case left something behind.\n";
		}
		$case = ( new Shrinker( fn ( $smaller ) => $this->compare( $smaller )->differs() ) )->shrink( $case );
		return Report::failure( $this->name, $case, $this->compare( $case ), $this->against );
	}

	private function restart(): void {
		$this->oracle->stop();
		$this->subject->stop();
	}
}
