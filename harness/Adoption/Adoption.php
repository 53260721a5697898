<?php

namespace WpHtml\Harness\Adoption;

use RuntimeException;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\WordPress;

/** A folder of WordPress, beside the known release that is nearest to it. */
final class Adoption {
	public readonly string $version;
	public readonly string $folder;

	/** @var array<string, string> */
	private array $fingerprints;
	private string $nearest;
	private ?string $old_folder;

	public function __construct( private Library $library, string $folder, ?string $old_folder ) {
		$this->fingerprints = $library->release_in( $folder );
		$this->folder       = realpath( $folder );
		$this->version      = WordPress::version( $folder );

		$unfit = array_search( 'unknown', $this->fingerprints, true );
		false === $unfit || throw new RuntimeException( "$folder/wp-includes/$unfit has no fingerprint. It must be PHP code from its first byte to its last, with no namespace or declare." );

		// Among releases that are equally near, an earlier one wins, and of those the latest.
		$versions = array_keys( $library->releases );
		usort( $versions, static fn ( $a, $b ) => version_compare( $b, $a ) );
		$distance = fn ( $version ) => array( count( $this->changed_since( $version ) ), version_compare( $version, $this->version, '>' ) );
		usort( $versions, static fn ( $a, $b ) => $distance( $a ) <=> $distance( $b ) );
		$this->nearest    = $versions[0];
		$this->old_folder = $old_folder ?? $this->nearest_copy();
	}

	public static function is_function( string $entry ): bool {
		return str_ends_with( $entry, '()' );
	}

	/** Throws if releases.txt has its version with other code. A host's list may have patched copies of a release. */
	public function is_recorded(): bool {
		$changed = isset( $this->library->releases[ $this->version ] ) ? $this->changed_since( $this->version ) : null;
		if ( $changed && $this->library->list->is_built_in ) {
			throw new RuntimeException( "This is not WordPress $this->version as it is recorded. These differ: " . implode( ', ', $changed ) . '.' );
		}
		return array() === $changed || ( $changed && ! $this->changed_since( $this->nearest ) );
	}

	/** @param list<string> $flags Each is a function's name, followed by its flags. */
	public function record( ?string $profile, array $flags ): Record {
		$changes = array();
		foreach ( $this->changed_since( $this->nearest ) as $entry ) {
			$changes[ $entry ] = preg_replace( '~^\S+~', $this->fingerprints[ $entry ], $this->library->releases[ $this->nearest ][ $entry ] );
		}
		foreach ( $flags as $words ) {
			[ $name, $names ]     = explode( ' ', "$words ", 2 );
			$fingerprint          = $this->fingerprints[ "$name()" ] ?? throw new RuntimeException( "The catalog has no function $name." );
			$changes[ "$name()" ] = trim( "$fingerprint $names" );
		}
		$is_patched = isset( $this->library->releases[ $this->version ] );
		$record     = new Record( $this->version . ( $is_patched ? '+' . hash( 'xxh32', serialize( $this->fingerprints ) ) : '' ), $this->nearest, $profile, $changes );

		// Recorded as absent, a function that has only moved would never be checked again.
		foreach ( array_filter( array_keys( preg_grep( '~^none~', $changes ) ), self::is_function( ... ) ) as $function ) {
			$record->leave_unknown( $function, 'it has left its file, or has no place for its guard. That needs a newer version of the extension' );
		}
		return $record;
	}

	/**
	 * The changed functions that escaping or KSES rests on, unless they do provably the same.
	 *
	 * @param list<string> $accepted Names without `()`.
	 * @return list<string>
	 */
	public function possible_security_fixes( array $accepted ): array {
		$protective = array_merge( ...array_column( array_filter( $this->library->kernels, static fn ( $kernel ) => $kernel['protective'] ), 'parts' ) );
		$old        = null === $this->old_folder ? array() : $this->library->release_in( $this->old_folder );
		$in_doubt   = fn ( $function ) => isset( $protective[ $function ] )
			&& ! in_array( substr( $function, 0, -2 ), $accepted, true )
			&& ! ( ( $old[ $function ] ?? null ) === $this->known( $this->nearest )[ $function ] && $this->source( $this->old_folder, $function )->is_renaming_of( $this->source( $this->folder, $function ) ) );
		return array_values( array_filter( $this->changed_since( $this->nearest ), $in_doubt ) );
	}

	public function differences(): string {
		$changed = $this->changed_since( $this->nearest );
		$text    = "WordPress $this->version is nearest to $this->nearest. Code that differs: " . ( implode( ', ', $changed ) ?: 'none' ) . ".\n";
		foreach ( glob( "$this->folder/wp-includes/html-api/*.php" ) as $path ) {
			$text .= isset( $this->fingerprints[ 'html-api/' . basename( $path ) ] ) ? '' : "$path is new. If a native class must embed it, list it in src/catalog/classes.rs first.\n";
		}
		if ( ! $changed ) {
			return $text;
		}
		if ( null === $this->old_folder ) {
			return $text . "To see the differences, name a copy of $this->nearest with --old.\n";
		}
		if ( $this->library->release_in( $this->old_folder ) !== $this->known( $this->nearest ) ) {
			$text .= "No copy of $this->nearest is at hand, so this shows the differences from " . WordPress::version( $this->old_folder ) . ". Name a copy with --old.\n";
		}
		foreach ( $changed as $entry ) {
			$text .= "\n" . $this->source( $this->old_folder, $entry )->diff_to( $this->source( $this->folder, $entry ) );
		}
		return $text;
	}

	private function source( string $folder, string $entry ): Source {
		return new Source( "$folder/wp-includes/" . $this->library->file_of( $entry ), self::is_function( $entry ) ? substr( $entry, 0, -2 ) : null );
	}

	/** @return array<string, string> A known release's fingerprints, without flags. */
	private function known( string $version ): array {
		return preg_replace( '~ .*~', '', $this->library->releases[ $version ] );
	}

	/** @return list<string> */
	private function changed_since( string $version ): array {
		return array_keys( array_diff_assoc( $this->fingerprints, $this->known( $version ) ) );
	}

	private function nearest_copy(): ?string {
		$copies = glob( Env::root() . '/.cache/wordpress/*' );
		$counts = array_map( fn ( $copy ) => count( array_diff_assoc( $this->library->release_in( $copy ), $this->known( $this->nearest ) ) ), $copies );
		return $copies ? $copies[ array_search( min( $counts ), $counts, true ) ] : null;
	}
}
