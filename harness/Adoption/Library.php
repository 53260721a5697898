<?php

namespace WpHtml\Harness\Adoption;

use RuntimeException;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Process;

/**
 * The extension that a release is adopted for, and what it knows.
 *
 * A release is an array from each file's path under wp-includes/, and each function's name with `()`, to its fingerprint.
 * In a known release, a function's flags follow that.
 */
final class Library {
	public readonly string $path;

	/** @var array<string, array<string, string>> By version. */
	public readonly array $releases;

	/** @var array<string, array{parts: array<string, string>, classes: list<string>}> Each kernel, with the file of each function and class that it embeds. */
	public readonly array $kernels;

	private Php $php;

	public function __construct( public readonly ReleaseList $list ) {
		$this->path = match ( true ) {
			(bool) getenv( 'WP_HTML_EXTENSION' ) => Env::extension(),
			$list->is_built_in                   => self::can_build() ? self::build() : Env::extension(),
			default                              => self::installed() ?? Env::extension(),
		};
		$this->php  = Php::native( $this->path )->ini( array( 'wp_html_native.releases_file' => $list->is_built_in || ! is_file( $list->path ) ? '' : "\"$list->path\"" ) );

		$start = $this->php->script( '-r', 'exit( function_exists( "WpHtml\\\\Internal\\\\release_in" ) ? 0 : 1 );' );
		if ( 0 !== $start->status || '' !== $start->stderr ) {
			throw new RuntimeException( trim( $start->stderr ) ?: "$this->path is too old to read a list of releases. Upgrade it with bin/install." );
		}
		$this->releases = $this->php->call( 'WpHtml\Internal\releases' );
		$this->kernels  = $this->php->call( 'WpHtml\Internal\function_parts' );
		array_column( $this->kernels, 'classes' ) || throw new RuntimeException( "$this->path is older than this bin/adopt. Upgrade it with bin/install." );
	}

	/** @return array<string, string> */
	public function release_in( string $folder ): array {
		is_file( "$folder/wp-includes/version.php" ) || throw new RuntimeException( "There is no WordPress in $folder." );
		return $this->php->call( 'WpHtml\Internal\release_in', $folder );
	}

	/** The path under wp-includes/ of a release's entry, which is a function or is such a path. */
	public function file_of( string $entry ): string {
		return array_merge( ...array_column( $this->kernels, 'parts' ) )[ $entry ] ?? $entry;
	}

	/** @return list<string> The entries whose behaviour a kernel reproduces, its own among them. */
	public function embedded_by( string $kernel ): array {
		return array( ...array_keys( $this->kernels[ $kernel ]['parts'] ), ...$this->kernels[ $kernel ]['classes'] );
	}

	/** A host's unpacked archive has a library, and the host may have no compiler. */
	private static function can_build(): bool {
		return null !== Process::find( 'cargo' ) || null === Env::prebuilt();
	}

	private static function installed(): ?string {
		$path = rtrim( ini_get( 'extension_dir' ), "\0" ) . '/wp_html_native.so';
		return is_file( $path ) ? $path : null;
	}

	private static function build(): string {
		0 === proc_close( proc_open( array( 'cargo', 'build', '--locked', '--quiet' ), array(), $pipes, Env::root() ) ) || throw new RuntimeException( 'The extension does not build.' );
		return ( getenv( 'CARGO_TARGET_DIR' ) ?: Env::root() . '/target' ) . '/debug/libwp_html_native.' . ( 'Darwin' === PHP_OS_FAMILY ? 'dylib' : 'so' );
	}
}
