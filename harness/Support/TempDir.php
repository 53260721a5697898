<?php

namespace WpHtml\Harness\Support;

use FilesystemIterator;

/** A private folder that is deleted with this object. */
final class TempDir {
	public readonly string $path;

	public function __construct() {
		$this->path = realpath( sys_get_temp_dir() ) . '/wp-html-' . bin2hex( random_bytes( 6 ) );
		mkdir( $this->path, 0700 );
	}

	/** Writes a file, with the folders above it, and returns its path. */
	public function write( string $name, string $content ): string {
		$file = "$this->path/$name";
		if ( ! is_dir( dirname( $file ) ) ) {
			mkdir( dirname( $file ), 0777, true );
		}
		file_put_contents( $file, $content );
		return $file;
	}

	public function __destruct() {
		self::remove( $this->path );
	}

	/** Links are removed, never followed. */
	private static function remove( string $path ): void {
		if ( is_link( $path ) || ! is_dir( $path ) ) {
			unlink( $path );
			return;
		}
		foreach ( new FilesystemIterator( $path, FilesystemIterator::CURRENT_AS_PATHNAME | FilesystemIterator::SKIP_DOTS ) as $entry ) {
			self::remove( $entry );
		}
		rmdir( $path );
	}
}
