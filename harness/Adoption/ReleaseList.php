<?php

namespace WpHtml\Harness\Adoption;

use RuntimeException;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\WordPress;

/** The file that a release is recorded in: a host's, or the project's releases.txt. */
final class ReleaseList {
	private const NEW_LIST = "# Further releases of WordPress, for wp_html_native.releases_file. bin/adopt --to writes the entries.\n\nformat 1\n";
	private const ENTRY    = '~^release (\S+)(?: like (\S+))?.*\n(?:\t.*\n)*~m';

	public readonly string $path;
	public readonly bool $is_built_in;

	public function __construct( ?string $path ) {
		$this->is_built_in = null === $path;
		$path            ??= Env::root() . '/releases.txt';
		$folder            = realpath( dirname( $path ) ) ?: throw new RuntimeException( 'There is no folder ' . dirname( $path ) . '.' );
		$this->path        = realpath( $path ) ?: "$folder/" . basename( $path );
		if ( ! $this->is_built_in && ( is_dir( $this->path ) || ! is_writable( dirname( $this->path ) ) ) ) {
			throw new RuntimeException( "Cannot write $this->path." );
		}
	}

	/** A host's list that adds the record to what the library knows. */
	public function extended_by( Record $record ): string {
		$text = $this->is_built_in || ! is_file( $this->path ) ? '' : file_get_contents( $this->path );
		return ( preg_match( '~^(\xEF\xBB\xBF)?\s*format\s~m', $text ) ? rtrim( $text ) . "\n" : ltrim( "$text\n" ) . self::NEW_LIST ) . "\n$record";
	}

	public function add( Record $record ): void {
		if ( ! $this->is_built_in ) {
			$this->write( $this->extended_by( $record ) );
			return;
		}
		// The record follows the release that it is like, and every earlier one.
		$text = file_get_contents( $this->path );
		preg_match_all( self::ENTRY, $text, $entries, PREG_SET_ORDER | PREG_OFFSET_CAPTURE );
		foreach ( $entries as [ [ $entry, $start ], [ $version ] ] ) {
			if ( $version === $record->like || version_compare( $version, $record->version, '<' ) ) {
				$end = $start + strlen( $entry );
			}
		}
		$this->write( substr_replace( $text, $record->changes ? "\n$record" : "$record", $end, 0 ) );
	}

	/**
	 * Takes the functions' fingerprints from these copies, after the catalog has gained one. Flags stay as they are.
	 *
	 * @param list<string> $folders
	 */
	public function refresh( Library $library, array $folders ): void {
		$this->is_built_in || throw new RuntimeException( '--refresh is for releases.txt, and takes no --to.' );
		$functions = array_map( static fn ( $release ) => array_filter( $release, Adoption::is_function( ... ), ARRAY_FILTER_USE_KEY ), $library->releases );
		foreach ( $folders as $folder ) {
			$found   = $library->release_in( $folder );
			$version = WordPress::version( $folder );
			foreach ( $functions[ $version ] ?? throw new RuntimeException( "WordPress $version is not recorded. Adopt it first." ) as $function => $known ) {
				$functions[ $version ][ $function ] = preg_replace( '~^\S+~', $found[ $function ], $known );
			}
		}
		$rewrite = static fn ( $entry ) => preg_replace( '~^\t\S+\(\) .*\n~m', '', $entry[0] )
			. Record::lines( array_diff_assoc( $functions[ $entry[1] ], $functions[ $entry[2] ?? '' ] ?? array() ) );
		$this->write( preg_replace_callback( self::ENTRY, $rewrite, file_get_contents( $this->path ) ) );
	}

	/** A server that starts meanwhile reads the old list or the new one, never half of it. */
	private function write( string $text ): void {
		$draft = "$this->path." . getmypid();
		$mode  = is_file( $this->path ) ? fileperms( $this->path ) : 0644;
		if ( strlen( $text ) !== file_put_contents( $draft, $text ) || ! chmod( $draft, $mode ) || ! rename( $draft, $this->path ) ) {
			throw new RuntimeException( "Cannot write $this->path." );
		}
	}
}
