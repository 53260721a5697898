<?php

namespace WpHtml\Harness\Adoption;

use RuntimeException;

/** What a person has read and vouches for, with --accept. Random tests can miss a narrow fix, so nothing else is recorded. */
final class Approval {
	/** @var array<string, true> By entry. */
	private array $accepted = array();

	/**
	 * @param string       $names   Functions, classes or files, separated by commas.
	 * @param list<string> $entries All that a release has.
	 */
	public function __construct( string $names, array $entries ) {
		$by_name = array_change_key_case( array_combine( array_map( self::name( ... ), $entries ), $entries ) + array_combine( array_map( 'basename', $entries ), $entries ) );
		foreach ( preg_split( '~[\s,]+~', $names, -1, PREG_SPLIT_NO_EMPTY ) as $name ) {
			$entry = $by_name[ strtolower( basename( $name ) ) ] ?? throw new RuntimeException( "--accept names $name, but the extension embeds no such function, class or file." );

			$this->accepted[ $entry ] = true;
		}
	}

	/** What --accept calls an entry: `esc_url` for `esc_url()`, and `WP_HTML_Span` for its file. */
	public static function name( string $entry ): string {
		return preg_match( '~\bclass-(wp(?:-html)?)(.+)\.php$~', $entry, $found )
			? strtr( strtoupper( $found[1] ) . ucwords( $found[2], '-' ), '-', '_' )
			: rtrim( basename( $entry ), '()' );
	}

	public function covers( string $entry ): bool {
		return isset( $this->accepted[ $entry ] );
	}

	/**
	 * Leaves unknown all that needs approval and lacks it.
	 *
	 * @param array<string, string> $needed Why each entry needs it.
	 */
	public function withhold( Record $record, array $needed ): void {
		foreach ( array_diff_key( $needed, $this->accepted ) as $entry => $reason ) {
			$record->leave_unknown( $entry, "$reason, which random tests can miss. If you have read that the extension gives the same results, add " . self::name( $entry ) . ' to --accept' );
		}
	}
}
