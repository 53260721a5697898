<?php

namespace WpHtml\Harness\Adoption;

use RuntimeException;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\WordPress;

/** A folder of WordPress, beside the known release that is nearest to it. */
final class Adoption {
	public readonly string $version;
	public readonly string $folder;

	/** Whether a host's list has this copy already, with some of it unknown. The new record then replaces that one. */
	public readonly bool $is_repeated;

	/** The version under which it is recorded. A patched copy of a known release gets a suffix. */
	private string $name;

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

		$patched           = "$this->version+" . hash( 'xxh32', serialize( $this->fingerprints ) );
		$partial           = current( array_filter( array( $this->version, $patched ), $this->is_partly_recorded_as( ... ) ) );
		$this->is_repeated = false !== $partial;
		$this->name        = $partial ?: ( isset( $library->releases[ $this->version ] ) ? $patched : $this->version );
		$this->nearest     = $partial ? $library->list->base_of( $partial ) : $this->nearest_release();
		$this->old_folder  = $old_folder ?? $this->nearest_copy();
	}

	public static function is_function( string $entry ): bool {
		return str_ends_with( $entry, '()' );
	}

	/** Throws if releases.txt has its version with other code. A host's list may have patched copies of a release. */
	public function is_recorded(): bool {
		$changed = isset( $this->library->releases[ $this->version ] ) ? $this->changed_since( $this->version ) : null;
		if ( $changed && $this->library->list->is_built_in ) {
			throw new RuntimeException( "This is not WordPress $this->version as it is recorded. These differ: " . implode( ', ', $changed ) . '. To adopt it again, delete its entry first.' );
		}
		return ! $this->is_repeated && ( array() === $changed || ( $changed && ! $this->changed_since( $this->nearest ) ) );
	}

	/** @param list<string> $flags Each is either flags to gain or lose, as in `+a -b`, or a function's name followed by all of its flags. */
	public function record( ?string $profile, array $flags ): Record {
		$base    = $this->library->releases[ $this->nearest ];
		$changes = array();
		foreach ( $this->changed_since( $this->nearest ) as $entry ) {
			$changes[ $entry ] = preg_replace( '~^\S+~', $this->fingerprints[ $entry ], $base[ $entry ] );
		}
		$switched = preg_grep( '~^[-+]~', $flags );
		foreach ( array_diff( $flags, $switched ) as $words ) {
			[ $name, $names ]     = explode( ' ', "$words ", 2 );
			$fingerprint          = $this->fingerprints[ "$name()" ] ?? throw new RuntimeException( "The catalog has no function $name. To turn a flag on, write +$name." );
			$changes[ "$name()" ] = trim( "$fingerprint $names" );
		}
		$record = new Record( $this->name, $this->nearest, $profile, $changes, array_values( $switched ), $base );

		// Recorded as absent, a function that has only moved would never be checked again.
		foreach ( array_filter( array_keys( preg_grep( '~^none~', $changes ) ), self::is_function( ... ) ) as $function ) {
			$record->leave_unknown( $function, 'it has left its file, or has no place for its guard. That needs a newer version of the extension' );
		}
		return $record;
	}

	/**
	 * What a person must approve: changed code, unless only its local variables were renamed, and each function that embeds such a class.
	 *
	 * @return array<string, string> The reason, by entry.
	 */
	public function needs_approval(): array {
		$changed = $this->changed_in_effect();
		$needed  = array_fill_keys( $changed, 'its change may be a security fix' );
		foreach ( $this->library->kernels as $name => [ 'classes' => $classes ] ) {
			foreach ( array_intersect( $classes, $changed ) as $file ) {
				$needed[ "$name()" ] ??= 'it embeds ' . Approval::name( $file ) . ', whose change may be a security fix';
			}
		}
		$unknown = $this->is_repeated ? array_keys( $this->known( $this->name ), 'unknown', true ) : array();
		return $needed + array_fill_keys( $unknown, 'the list has it as unknown, perhaps for a security fix' );
	}

	/** @return array<string, list<Hunk>> For each entry that is more than renamed. Without an older copy, there are none. */
	public function hunks(): array {
		$changed = null === $this->old_folder ? array() : $this->changed_in_effect();
		return array_map( fn ( $entry ) => $this->source( $this->old_folder, $entry )->hunks_to( $this->source( $this->folder, $entry ) ), array_combine( $changed, $changed ) );
	}

	/** The older copy, if it is the nearest release itself. */
	public function copy_of_nearest(): ?string {
		return null !== $this->old_folder && $this->library->release_in( $this->old_folder ) === $this->known( $this->nearest ) ? $this->old_folder : null;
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
			return $text . "To see the differences and aim the tests at them, name a copy of $this->nearest with --old.\n";
		}
		if ( null === $this->copy_of_nearest() ) {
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

	/** @return list<string> The changed entries, less those that an older copy shows to have only other names for their local variables. */
	private function changed_in_effect(): array {
		$old         = null === $this->old_folder ? array() : array_intersect_assoc( $this->library->release_in( $this->old_folder ), $this->known( $this->nearest ) );
		$is_renaming = fn ( $entry ) => isset( $old[ $entry ] ) && $this->source( $this->old_folder, $entry )->is_renaming_of( $this->source( $this->folder, $entry ) );
		return array_values( array_filter( $this->changed_since( $this->nearest ), static fn ( $entry ) => ! $is_renaming( $entry ) ) );
	}

	private function is_partly_recorded_as( string $version ): bool {
		return null !== $this->library->list->base_of( $version )
			&& array( 'unknown' ) === array_values( array_unique( array_diff_assoc( $this->known( $version ), $this->fingerprints ) ) );
	}

	/** Among releases that are equally near, an earlier one wins, and of those the latest. */
	private function nearest_release(): string {
		$versions = array_keys( $this->library->releases );
		usort( $versions, static fn ( $a, $b ) => version_compare( $b, $a ) );
		$distance = fn ( $version ) => array( count( $this->changed_since( $version ) ), version_compare( $version, $this->version, '>' ) );
		usort( $versions, static fn ( $a, $b ) => $distance( $a ) <=> $distance( $b ) );
		return $versions[0];
	}

	private function nearest_copy(): ?string {
		$copies = array_map( static fn ( $file ) => dirname( $file ), glob( Env::root() . '/.cache/wordpress/*/wp-settings.php' ) );
		$counts = array_map( fn ( $copy ) => count( array_diff_assoc( $this->library->release_in( $copy ), $this->known( $this->nearest ) ) ), $copies );
		return $copies ? $copies[ array_search( min( $counts ), $counts, true ) ] : null;
	}
}
