<?php

namespace WpHtml\Operator\Scan;

use WpHtml\Operator\Cli\Extension;

/** The setting `exclude_paths`: what it holds, and what has to be added. */
final class Exemptions {
	private const SETTING = 'wp_html_native.exclude_paths';

	/** Whether an entry cannot do what was meant. */
	public bool $has_mistake = false;

	/** @var list<array{entry: string, reason: string}> The entries that the scan goes without. */
	public array $left_out = array();

	/** @var list<string> */
	private array $present = array();

	/** @var list<string> */
	private array $added = array();

	/** @param list<string> $sites */
	public function __construct( array $sites ) {
		foreach ( array_filter( array_map( trim( ... ), explode( ':', (string) ini_get( self::SETTING ) ) ) ) as $entry ) {
			// A plain path that is missing here may be a site on another server that shares the list.
			if ( ! str_starts_with( $entry, '/' ) || ( ! file_exists( $entry ) && preg_match( '~[*?[{,;]|\s/~', $entry ) ) ) {
				$this->has_mistake = true;
				$this->left_out[]  = array( 'entry' => $entry, 'reason' => 'It names no folder. Write each path in full, with a colon between them.' );
			} elseif ( self::is_for_all( $entry, $sites ) ) {
				$this->left_out[] = array( 'entry' => $entry, 'reason' => 'It excludes every site. The results say what happens once you remove it.' );
			} else {
				$this->present[] = $entry;
			}
		}
	}

	/** The setting has no way to write a colon, and drops blank space at the ends. */
	public static function can_list( string $path ): bool {
		return ! preg_match( '~[:\x00-\x1f\x7f]| $~', $path ) && preg_match( '~^[^\x{80}-\x{9f}]*$~u', $path );
	}

	public function already_cover( string $path ): bool {
		return array() !== array_filter( $this->present, static fn ( string $entry ): bool => self::covers( $entry, $path ) );
	}

	public function add( string $path ): void {
		$this->added[] = $path;
	}

	/** @return list<string> */
	public function paths(): array {
		return array_merge( $this->present, $this->added );
	}

	public function ini_line(): string {
		return self::SETTING . ' = ' . Extension::quote( implode( ':', $this->paths() ) );
	}

	/**
	 * Whether an entry holds the whole server back, as `/` does early in a rollout, and says nothing about any one site.
	 *
	 * @param list<string> $sites
	 */
	private static function is_for_all( string $entry, array $sites ): bool {
		$is_beneath = static fn ( string $site ): bool => self::covers( $entry, $site ) && realpath( $entry ) !== realpath( $site );
		return '/' === realpath( $entry ) || ( count( $sites ) > 1 && array_filter( $sites, $is_beneath ) === $sites );
	}

	private static function covers( string $entry, string $path ): bool {
		foreach ( array_filter( array( $entry, realpath( $entry ) ) ) as $prefix ) {
			$prefix = rtrim( $prefix, '/' ) . '/';
			if ( str_starts_with( "$path/", $prefix ) || str_starts_with( (string) realpath( $path ) . '/', $prefix ) ) {
				return true;
			}
		}
		return false;
	}
}
