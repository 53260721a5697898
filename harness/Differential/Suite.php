<?php

namespace WpHtml\Harness\Differential;

use RuntimeException;
use WpHtml\Harness\Support\WordPress;

/**
 * One kind of differential test. harness/Suites/<Area>/BlockParserSuite.php is found by itself, as `block-parser`.
 *
 * A case is plain data, so that it can be shrunk and printed:
 *
 *     array( 'document' => string, 'options' => array<string, mixed>, 'calls' => list<array> )
 *
 * The shrinker drops bytes, calls, options and the entries of options that are maps, so run() must accept what is left.
 */
abstract class Suite {
	/** The classes that must be native on one side and WordPress's PHP on the other. */
	abstract public function native_classes(): array;

	/** The functions that must be native on one side. The other side has no extension. */
	public function native_functions(): array {
		return array();
	}

	/** How many cases the test suite runs. */
	public function quick_share(): int {
		return 5000;
	}

	/** Makes a case from Random alone. WordPress is not loaded in every process that calls this. */
	abstract public function generate(): array;

	/** Runs a case with WordPress loaded, and records everything that must be equal. */
	abstract public function run( array $case, Trace $trace ): void;

	/** Classes that must be WordPress's PHP on both sides. */
	public function php_classes(): array {
		return array();
	}

	/** Changes to WordPress's files on the extension's side, as WordPress::copy() takes them. */
	public function changes(): array {
		return array();
	}

	/** Whether the WordPress under test has the classes. */
	final public function applies(): bool {
		return ! array_diff( $this->native_classes(), WordPress::classes() );
	}

	/** @param list<Words> $changes Half of the cases draw on the words of one of these, so that its words meet each other. */
	final public function case( int $seed, int $number, array $changes = array() ): array {
		mt_srand( ( ( $seed & 0x7FFFFFFF ) * 0x9E3779B1 + $number ) & 0xFFFFFFFF );
		Random::$words = $changes && Random::chance( 50 ) ? Random::pick( $changes ) : null;
		$case          = $this->generate();
		if ( Random::$words && Random::chance( 60 ) ) {
			$case['document'] = Random::$words->mix_into( $case['document'] );
		}
		Random::$words = null;
		return $case;
	}

	final public static function names(): array {
		return array_keys( self::classes() );
	}

	final public static function named( string $name ): self {
		return new ( self::classes()[ $name ] ?? throw new RuntimeException( "There is no suite $name. Choose from " . implode( ', ', self::names() ) . '.' ) )();
	}

	private static function classes(): array {
		$classes = array();
		foreach ( glob( dirname( __DIR__ ) . '/Suites/*/?*Suite.php' ) as $file ) {
			$name             = strtolower( preg_replace( '~\B[A-Z]~', '-$0', basename( $file, 'Suite.php' ) ) );
			$classes[ $name ] = 'WpHtml\\Harness\\Suites\\' . basename( dirname( $file ) ) . '\\' . basename( $file, '.php' );
		}
		return array_filter( $classes, static fn ( $class ) => ! ( new \ReflectionClass( $class ) )->isAbstract() );
	}
}
