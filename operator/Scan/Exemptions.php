<?php

namespace WpHtml\Operator\Scan;

use WpHtml\Operator\Cli\Extension;

/** The setting `exclude_paths`: what it holds, and what has to be added. */
final class Exemptions {
	private const SETTING = 'wp_html_native.exclude_paths';

	/** @var list<string> */
	private array $present;

	/** @var list<string> */
	private array $added = array();

	public function __construct() {
		$this->present = array_values( array_filter( array_map( trim( ... ), explode( ':', (string) ini_get( self::SETTING ) ) ) ) );
	}

	/** The setting has no way to write a colon, and drops blank space at the ends. */
	public static function can_list( string $path ): bool {
		return ! preg_match( '~[:\x00-\x1f\x7f]| $~', $path ) && preg_match( '~^[^\x{80}-\x{9f}]*$~u', $path );
	}

	public function already_cover( string $path ): bool {
		foreach ( $this->present as $folder ) {
			foreach ( array_filter( array( $folder, realpath( $folder ) ) ) as $prefix ) {
				$prefix = rtrim( $prefix, '/' ) . '/';
				if ( str_starts_with( "$path/", $prefix ) || str_starts_with( (string) realpath( $path ) . '/', $prefix ) ) {
					return true;
				}
			}
		}
		return false;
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
}
