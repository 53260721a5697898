<?php

namespace WpHtml\Tests\Adoption;

use RuntimeException;
use WpHtml\Tests\Support\Env;
use WpHtml\Tests\Support\Php;
use WpHtml\Tests\Support\WordPress;

/** A folder of WordPress, on its way into releases.txt. */
final class Adoption {
	/** The fingerprint of a file that a release lacks. */
	private const ABSENT = '00000000000000000000000000000000';

	public readonly string $version;
	private string $folder;
	private Php $php;

	/** @var array<string, array<string, string>> Each known release's fingerprints, by path under wp-includes/. */
	private array $known;
	private array $fingerprints;
	private string $nearest;

	public function __construct( string $folder, private ?string $old_folder ) {
		foreach ( array_filter( array( $folder, $old_folder ) ) as $given ) {
			is_file( "$given/wp-includes/version.php" ) || throw new RuntimeException( "There is no WordPress in $given." );
		}
		$this->folder       = realpath( $folder );
		$this->version      = WordPress::version( $folder );
		$this->php          = Php::native( getenv( 'WP_HTML_EXTENSION' ) ? null : self::build() );
		$this->known        = $this->php->call( 'WpHtml\Internal\releases' );
		$this->fingerprints = $this->fingerprints_in( $folder );

		// Among releases that are equally near, an earlier one wins, and of those the latest.
		uksort( $this->known, static fn ( $a, $b ) => version_compare( $b, $a ) );
		$distance = fn ( $version ) => array( count( $this->changed_since( $this->known[ $version ] ) ), version_compare( $version, $this->version, '>' ) );
		$versions = array_keys( $this->known );
		usort( $versions, static fn ( $a, $b ) => $distance( $a ) <=> $distance( $b ) );
		$this->nearest = $versions[0];
	}

	/** Throws if its version is recorded with other files. */
	public function is_recorded(): bool {
		$changed = $this->changed_since( $this->known[ $this->version ] ?? $this->fingerprints );
		if ( $changed ) {
			throw new RuntimeException( "This is not WordPress $this->version as it is recorded. These files differ: " . implode( ', ', $changed ) . '.' );
		}
		return isset( $this->known[ $this->version ] );
	}

	/** Its lines for releases.txt. */
	public function record( ?string $profile ): string {
		$record = "release $this->version like $this->nearest" . ( null === $profile ? '' : " profile $profile" ) . "\n";
		foreach ( $this->changed_since( $this->known[ $this->nearest ] ) as $file ) {
			$record .= "\t" . basename( $file ) . " {$this->fingerprints[ $file ]}\n";
		}
		return $record;
	}

	public function differences(): string {
		$changed = $this->changed_since( $this->known[ $this->nearest ] );
		$text    = "WordPress $this->version is nearest to $this->nearest. Files whose code differs: " . ( implode( ', ', $changed ) ?: 'none' ) . ".\n";
		foreach ( glob( "$this->folder/wp-includes/html-api/*.php" ) as $path ) {
			$text .= isset( $this->fingerprints[ 'html-api/' . basename( $path ) ] ) ? '' : "$path is new. If a native class must embed it, list it in src/html_api/files.rs first.\n";
		}
		if ( ! $changed ) {
			return $text;
		}

		$old = $this->old_folder ?? $this->nearest_copy();
		if ( $this->fingerprints_in( $old ) !== $this->known[ $this->nearest ] ) {
			$text .= "No copy of $this->nearest is at hand, so this shows the differences from " . WordPress::version( $old ) . ". Name a copy with --old.\n";
		}
		foreach ( $changed as $file ) {
			$text .= "\n" . CodeDiff::between( "$old/wp-includes/$file", "$this->folder/wp-includes/$file" );
		}
		return $text;
	}

	/** Builds the extension with the record and tests it. The record is taken out again unless all passes. */
	public function test_and_keep( string $record, int $cases ): void {
		$file   = Env::root() . '/releases.txt';
		$before = file_get_contents( $file );
		$passed = false;
		register_shutdown_function(
			static function () use ( $file, $before, &$passed ) {
				$passed || file_put_contents( $file, $before );
			}
		);
		if ( function_exists( 'pcntl_signal' ) ) {
			pcntl_async_signals( true );
			array_map( static fn ( $signal ) => pcntl_signal( $signal, static fn () => exit( 128 + $signal ) ), array( SIGINT, SIGTERM, SIGHUP ) );
		}
		file_put_contents( $file, $this->with_record( $before, $record ) );

		$env    = array(
			'WP_HTML_EXTENSION' => self::build(),
			'WP_HTML_WORDPRESS' => $this->folder,
		);
		$passed = self::succeeds( array( PHP_BINARY, 'tests-php/phpunit.php', '--filter', 'ReflectionTest' ), $env )
			&& self::succeeds( array( PHP_BINARY, 'tests-php/differential.php', '--cases', (string) $cases ), $env );
		if ( ! $passed ) {
			throw new RuntimeException(
				"\nThe extension does not behave like WordPress $this->version, so nothing was recorded.\n"
				. 'Give it a profile in crates/wp-html/src/wordpress/profile.rs, with a flag for each change, and name that with --profile.'
			);
		}
	}

	/** The record follows the release that it is like, and every earlier one. */
	private function with_record( string $text, string $record ): string {
		preg_match_all( '~^release (\S+).*\n(?:\t.*\n)*~m', $text, $entries, PREG_SET_ORDER | PREG_OFFSET_CAPTURE );
		foreach ( $entries as [ [ $entry, $start ], [ $version ] ] ) {
			if ( $version === $this->nearest || version_compare( $version, $this->version, '<' ) ) {
				$end = $start + strlen( $entry );
			}
		}
		return substr_replace( $text, str_contains( $record, "\t" ) ? "\n$record" : $record, $end, 0 );
	}

	private function changed_since( array $fingerprints ): array {
		return array_keys( array_diff_assoc( $this->fingerprints, $fingerprints ) );
	}

	private function nearest_copy(): string {
		$copies = glob( Env::root() . '/.cache/wordpress/*' ) ?: throw new RuntimeException( "Name a copy of WordPress $this->nearest with --old." );
		$counts = array_map( fn ( $copy ) => count( array_diff_assoc( $this->fingerprints_in( $copy ), $this->known[ $this->nearest ] ) ), $copies );
		return $copies[ array_search( min( $counts ), $counts, true ) ];
	}

	private function fingerprints_in( string $folder ): array {
		$files        = array_keys( current( $this->known ) );
		$fingerprints = $this->php->evaluate(
			'return array_map( fn ( $file ) => is_file( "$folder/$file" ) ? WpHtml\Internal\fingerprint( file_get_contents( "$folder/$file" ) ) : $absent, array_combine( $files, $files ) );',
			array( 'folder' => "$folder/wp-includes", 'files' => $files, 'absent' => self::ABSENT )
		);
		$unfit        = array_search( null, $fingerprints, true );
		return false === $unfit ? $fingerprints : throw new RuntimeException( "$folder/wp-includes/$unfit has no fingerprint. See src/fingerprint.rs for what a file must be like." );
	}

	private static function build(): string {
		self::succeeds( array( 'cargo', 'build', '--locked', '--quiet' ) ) || throw new RuntimeException( 'The extension does not build.' );
		return glob( ( getenv( 'CARGO_TARGET_DIR' ) ?: Env::root() . '/target' ) . '/debug/libwp_html_native.{so,dylib}', GLOB_BRACE )[0];
	}

	private static function succeeds( array $command, array $env = array() ): bool {
		return 0 === proc_close( proc_open( $command, array(), $pipes, Env::root(), $env + getenv() ) );
	}
}
