<?php

namespace WpHtml\Operator\Cli;

/**
 * Which of a WordPress's classes and functions are native, and why the others are not.
 *
 * @phpstan-type Status array{native: bool, reason: ?string, file: ?string, calls?: int, causes?: list<array{cause: string, count: int, hook: ?string, file: ?string}>, ...}
 */
final class Coverage {
	private const ADVICE = array(
		'unknown-file'        => 'The extension does not know the code in %s. Upgrade the extension, adopt the release, or restore the file.',
		'unknown-combination' => 'The files come from different releases. Finish the update of WordPress.',
		'parent-not-native'   => 'It needs a native WP_HTML_Tag_Processor.',
		'disabled'            => 'The site turns wp_html_native.takeover off.',
		'excluded'            => 'A setting excludes it.',
		'preloaded'           => 'It is declared by opcache.preload.',
	);

	/** @var array<string, Status> */
	public readonly array $classes;

	/** @var array<string, Status> */
	public readonly array $functions;

	/**
	 * What this release of WordPress does not have is left out.
	 *
	 * @param array<string, Status> $classes
	 * @param array<string, Status> $functions
	 */
	public function __construct( array $classes = array(), array $functions = array() ) {
		$this->classes   = array_filter( $classes, self::exists( ... ) );
		$this->functions = array_filter( $functions, self::exists( ... ) );
	}

	/** @return list<string> */
	public function native(): array {
		$names = array();
		foreach ( $this->by_name() as $name => $status ) {
			if ( $status['native'] ) {
				$names[] = $name;
			}
		}
		return $names;
	}

	/**
	 * @param array<string, Status> $statuses
	 * @return string Such as `4/5`.
	 */
	public static function share( array $statuses ): string {
		return count( array_filter( array_column( $statuses, 'native' ) ) ) . '/' . count( $statuses );
	}

	/** @return list<string> A sentence or two for each cause, with the names that it keeps in PHP. */
	public function fallbacks(): array {
		$causes = array();
		foreach ( $this->by_name() as $name => $status ) {
			if ( ! $status['native'] ) {
				$reason = (string) $status['reason'];
				$causes[ sprintf( self::ADVICE[ $reason ] ?? "The reason is $reason: %s", $status['file'] ?? '' ) ][] = $name;
			}
		}
		return array_map( static fn ( string $cause ): string => 'Not native: ' . implode( ', ', $causes[ $cause ] ) . ". $cause", array_keys( $causes ) );
	}

	/** @return array{classes: object, functions: object} */
	public function to_json(): array {
		return array( 'classes' => (object) $this->classes, 'functions' => (object) $this->functions );
	}

	/** @return array<string, Status> */
	private function by_name(): array {
		$all = $this->classes;
		foreach ( $this->functions as $name => $status ) {
			$all[ "$name()" ] = $status;
		}
		return $all;
	}

	/** @param Status $status */
	private static function exists( array $status ): bool {
		return 'not-loaded' !== $status['reason'];
	}
}
