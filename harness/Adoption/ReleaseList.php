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

	/** The release that this one is like, if a host's list has it. */
	public function base_of( string $version ): ?string {
		return preg_match( self::hosts_entry( $version ), $this->hosts_text(), $found ) ? $found[1] : null;
	}

	/** A host's list that adds the record to what the library knows, or has it in place of the one for its version. */
	public function extended_by( Record $record, bool $replaces ): string {
		$text = $this->hosts_text();
		if ( $replaces ) {
			return preg_replace_callback( self::hosts_entry( $record->version ), static fn () => "$record", $text );
		}
		return ( preg_match( '~^(\xEF\xBB\xBF)?\s*format\s~m', $text ) ? rtrim( $text ) . "\n" : ltrim( "$text\n" ) . self::NEW_LIST ) . "\n$record";
	}

	/** In releases.txt a function inherits its flags. In a host's list, it has those on its line. */
	public function text_of( Record $record ): string {
		return (string) ( $this->is_built_in ? $record->without_inherited_flags() : $record );
	}

	public function add( Record $record, bool $replaces ): void {
		if ( ! $this->is_built_in ) {
			$this->write( $this->extended_by( $record, $replaces ) );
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
		$this->write( substr_replace( $text, ( $record->changes ? "\n" : '' ) . $this->text_of( $record ), $end, 0 ) );
	}

	/**
	 * Takes from these copies the fingerprints of functions that the catalog has gained. What the file says of the others
	 * changes only with approval.
	 *
	 * @param list<string> $folders
	 */
	public function refresh( Library $library, array $folders, Approval $approval ): void {
		$this->is_built_in || throw new RuntimeException( '--refresh is for releases.txt, and takes no --to.' );
		$text      = file_get_contents( $this->path );
		$functions = array_map( static fn ( $release ) => preg_replace( '~ .*~', '', array_filter( $release, Adoption::is_function( ... ), ARRAY_FILTER_USE_KEY ) ), $library->releases );
		foreach ( $folders as $folder ) {
			$version = WordPress::version( $folder );
			$known   = $functions[ $version ] ?? throw new RuntimeException( "WordPress $version is not recorded. Adopt it first." );
			foreach ( array_diff_assoc( array_intersect_key( $library->release_in( $folder ), $known ), $known ) as $function => $found ) {
				if ( ! str_contains( $text, "\t$function " ) || $approval->covers( $function ) ) {
					$functions[ $version ][ $function ] = $found;
				} elseif ( 'unknown' !== $known[ $function ] ) {
					throw new RuntimeException( "$function in $folder is not the one that is recorded for $version. If the record is wrong, name it in --accept." );
				}
			}
		}
		$rewrite = static function ( array $entry ) use ( $functions ): string {
			preg_match_all( '~^\t(\S+\(\)) \S+( .+)~m', $entry[0], $flagged );
			$lines = array_diff_assoc( $functions[ $entry[1] ], $functions[ $entry[2] ?? '' ] ?? array() );
			foreach ( array_combine( $flagged[1], $flagged[2] ) as $function => $flags ) {
				$lines[ $function ] = $functions[ $entry[1] ][ $function ] . $flags;
			}
			return preg_replace( '~^\t\S+\(\) .*\n~m', '', $entry[0] ) . Record::lines( $lines );
		};
		$this->write( preg_replace_callback( self::ENTRY, $rewrite, $text ) );
	}

	private function hosts_text(): string {
		return $this->is_built_in || ! is_file( $this->path ) ? '' : preg_replace( '~\r(?!\n)~', "\n", file_get_contents( $this->path ) );
	}

	/** An entry as a host may have edited it. It ends before a blank line, a comment or the next release. */
	private static function hosts_entry( string $version ): string {
		return '~^[ \t]*release[ \t]+' . preg_quote( $version, '~' ) . '[ \t]+like[ \t]+(\S+).*\n?(?:[ \t]*+(?!release\s|#)\S.*\n?)*~m';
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
