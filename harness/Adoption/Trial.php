<?php

namespace WpHtml\Harness\Adoption;

use RuntimeException;
use WpHtml\Harness\Differential\Suite;
use WpHtml\Harness\Differential\Tester;
use WpHtml\Harness\Differential\Words;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Shape;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;
use WpHtml\Harness\Upstream\Checkout;

/** Tests a library against a release, as if its record were in force. No list is touched. */
final class Trial {
	/** Cases run in growing batches, so that a WordPress which cannot run them is noticed early. */
	private const FIRST_CASES = 6;

	/** @var array<string, bool> By suite. */
	private array $passed = array();

	/** @var array<string, list<Words>> By suite, for those that have passed on more than a renaming. */
	private array $aimed = array();

	/** @var array<string, list<Hunk>> By entry. */
	private array $hunks;

	/** @var array<string, Suite> By name. */
	private array $suites;

	private Coverage $coverage;
	private TempDir $files;

	public function __construct( private Library $library, private Adoption $adoption, private int $cases ) {
		putenv( "WP_HTML_EXTENSION=$library->path" );
		putenv( "WP_HTML_WORDPRESS=$adoption->folder" );
		$this->files  = new TempDir();
		$this->hunks  = $adoption->hunks();
		$this->suites = array_filter( array_map( Suite::named( ... ), array_combine( Suite::names(), Suite::names() ) ), static fn ( $suite ) => $suite->applies() );

		$lines = array();
		foreach ( $this->hunks as $entry => $hunks ) {
			$file           = $library->file_of( $entry );
			$lines[ $file ] = array_merge( $lines[ $file ] ?? array(), ...array_map( static fn ( Hunk $hunk ) => $hunk->lines(), $hunks ) );
		}
		$this->coverage = new Coverage( $adoption->folder, $lines );
	}

	/** Runs the suites of all that embeds a change. Throws if a class differs. A function that differs is left unknown in the record. */
	public function run( Record $record ): void {
		$this->put_in_force( $record );
		$of_classes = array_keys( array_filter( $this->suites, static fn ( $suite ) => ! $suite->native_functions() ) );
		if ( $record->changes_classes() && ! ( $this->has_same_members() && $this->pass( $of_classes, preg_grep( '~\.php$~', array_keys( $this->hunks ) ) ) ) ) {
			throw $this->refusal( $record );
		}

		[ $changes, $held_back ] = array( array_keys( $record->changes ), array_keys( $record->left_unknown ) );
		foreach ( array_keys( $this->library->kernels ) as $name ) {
			$embedded = $this->library->embedded_by( $name );
			$changed  = array_intersect( $embedded, $changes );
			if ( ! ( $changed || $record->changes_flags() ) || array_intersect( $embedded, $held_back ) ) {
				continue;
			}
			$own = array_keys( array_filter( $this->suites, static fn ( $suite ) => in_array( $name, $suite->native_functions(), true ) ) );
			if ( $own && $this->pass( $own, $changed ) ) {
				continue;
			}
			foreach ( array_filter( $changed, Adoption::is_function( ... ) ) ?: array( "$name()" ) as $function ) {
				$record->leave_unknown( $function, "the native $name() does not pass its tests on this release, whose change may be a security fix" );
			}
		}
		echo $this->new_behaviour( $record ), $this->unreached();
	}

	/** Throws if one of WordPress's own tests ends in another way with the extension. Nothing tells which change is to blame. */
	public function run_upstream( Record $record, Checkout $checkout ): void {
		$this->put_in_force( $record );
		$checkout->agrees_on( $this->adoption->folder ) || throw $this->refusal( $record );
	}

	private function put_in_force( Record $record ): void {
		putenv( 'WP_HTML_RELEASES_FILE=' . $this->files->write( 'releases.txt', $this->library->list->extended_by( $record, $this->adoption->is_repeated ) ) );
	}

	private function refusal( Record $record ): RuntimeException {
		return new RuntimeException(
			"\nThe extension does not behave like WordPress $record->version, so nothing was recorded.\n"
			. ( $this->library->list->is_built_in ? 'Add a flag for each change, and name it with --flags.' : 'This release needs a newer version of the extension.' )
		);
	}

	/** A kernel that declines a changed case passes its tests. Whoever approves the change should still know that it has an effect. */
	private function new_behaviour( Record $record ): string {
		$old = $this->adoption->copy_of_nearest();
		foreach ( null === $old ? array() : $this->aimed as $suite => $words ) {
			$example = ( new Tester( $suite, $old, $words ) )->failures( 1, 0, $this->cases )->current();
			if ( null !== $example ) {
				return "\nThis release has other results than $record->like, and the extension gives the new ones. Here `actual` is what $record->like gives.\n$example";
			}
		}
		return '';
	}

	private function unreached(): string {
		$text = '';
		foreach ( $this->coverage->unreached() as $file => $numbers ) {
			$lines = file( "{$this->adoption->folder}/wp-includes/$file" );
			foreach ( $numbers as $number ) {
				$text .= "\t$file:$number: " . substr( trim( $lines[ $number - 1 ] ?? '' ), 0, 120 ) . "\n";
			}
		}
		return match ( true ) {
			'' !== $text                 => "\nNo case reached these changed lines, so the tests say nothing of them:\n$text",
			$this->coverage->count() > 0 => "\nThe cases reached every changed line inside a function.\n",
			default                      => '',
		};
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

	/**
	 * @param list<string> $suites
	 * @param list<string> $changed The entries whose words go into the inputs.
	 */
	private function pass( array $suites, array $changed ): bool {
		$hunks = array_merge( ...array_values( array_intersect_key( $this->hunks, array_flip( $changed ) ) ) );
		$words = array_values( array_filter( array_map( static fn ( Hunk $hunk ) => $hunk->words(), $hunks ), static fn ( $words ) => ! $words->is_empty() ) );
		foreach ( $suites as $name ) {
			if ( ! ( $this->passed[ $name ] ??= $this->passes( $name, $words ) ) ) {
				return false;
			}
			$this->aimed += $hunks ? array( $name => $words ) : array();
		}
		return true;
	}

	private function passes( string $suite, array $words ): bool {
		try {
			$tester  = new Tester( $suite, words: $words, watched_copy: $this->coverage->wordpress );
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
