<?php

namespace WpHtml\Harness\Adoption;

use RuntimeException;
use WpHtml\Harness\Differential\Suite;
use WpHtml\Harness\Differential\Tester;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Shape;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;

/** Tests a library against a release, as if its record were in force. No list is touched. */
final class Trial {
	/** Cases run in growing batches, so that a WordPress which cannot run them is noticed early. */
	private const FIRST_CASES = 6;

	/** @var array<string, bool> By suite. */
	private array $passed = array();

	public function __construct( private Library $library, private string $wordpress, private int $cases ) {
	}

	/** Throws if a class differs. A function that differs is left unknown in the record. */
	public function run( Record $record ): void {
		$files = new TempDir();
		putenv( 'WP_HTML_RELEASES_FILE=' . $files->write( 'releases.txt', $this->library->list->extended_by( $record ) ) );
		putenv( "WP_HTML_EXTENSION={$this->library->path}" );
		putenv( "WP_HTML_WORDPRESS=$this->wordpress" );

		$suites = array_filter( array_map( Suite::named( ... ), array_combine( Suite::names(), Suite::names() ) ), static fn ( $suite ) => $suite->applies() );
		$of_classes = array_keys( array_filter( $suites, static fn ( $suite ) => ! $suite->native_functions() ) );
		if ( $record->changes_classes() && ! ( $this->has_same_members() && $this->pass( $of_classes ) ) ) {
			throw new RuntimeException(
				"\nThe extension does not behave like WordPress $record->version, so nothing was recorded.\n"
				. ( $this->library->list->is_built_in ? 'Give it a profile, with a flag for each change, and name that with --profile.' : 'This release needs a newer version of the extension.' )
			);
		}

		$held_back = $record->left_unknown;
		foreach ( $this->library->kernels as $name => [ 'parts' => $parts ] ) {
			$changed = array_keys( array_intersect_key( $parts, $record->changes ) );
			if ( ! $changed || array_intersect_key( $parts, $held_back ) ) {
				continue;
			}
			$own = array_keys( array_filter( $suites, static fn ( $suite ) => in_array( $name, $suite->native_functions(), true ) ) );
			foreach ( $own && $this->pass( $own ) ? array() : $changed as $function ) {
				$record->leave_unknown( $function, "the native $name() does not pass its tests on this release" );
			}
		}
	}

	private function has_same_members(): bool {
		foreach ( WordPress::classes() as $class ) {
			[ $expected, $actual ] = array_map( static fn ( $php ) => $php->wordpress()->call( Shape::class . '::of_class', $class ), array( Php::plain(), Php::native() ) );
			if ( $expected !== $actual ) {
				echo "$class has other members:\n\t", implode( "\n\t", array( ...array_diff( $expected, $actual ), ...array_diff( $actual, $expected ) ) ), "\n";
				return false;
			}
		}
		return true;
	}

	/** @param list<string> $suites */
	private function pass( array $suites ): bool {
		foreach ( $suites as $name ) {
			if ( ! ( $this->passed[ $name ] ??= $this->passes( $name ) ) ) {
				return false;
			}
		}
		return true;
	}

	private function passes( string $suite ): bool {
		try {
			$tester  = new Tester( $suite );
			$failure = null;
			for ( $first = 0; null === $failure && $first < $this->cases; $first += $count ) {
				$count   = min( $this->cases - $first, max( self::FIRST_CASES, $first ) );
				$failure = $tester->failures( 1, $first, $count )->current();
				if ( $tester->undefined > max( self::FIRST_CASES / 2, $tester->cases / 100 ) || 0 === $tester->calls ) {
					$failure ??= "$suite: WordPress's own PHP does not get through the cases, so they prove nothing. Is the copy complete?";
				}
			}
		} catch ( RuntimeException $error ) {
			$failure = $error->getMessage();
		}
		echo $failure ?? $tester->summary(), "\n";
		return null === $failure;
	}
}
