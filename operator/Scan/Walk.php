<?php

namespace WpHtml\Operator\Scan;

use Closure;
use Generator;

/** Goes through folders in the order of their names. It follows links, and enters no folder twice. */
final class Walk {
	private const NEVER_CODE = array( '.', '..', '.git', '.svn', '.hg', 'node_modules' );

	/** @var list<array{file: string, problem: string}> */
	public array $passed_over = array();

	/** @var array<string, true> The real paths of the folders so far. */
	private array $entered = array();

	/** @param Closure(string, list<string>): bool $wants_folder Decides by a folder's path and the names in it. */
	public function __construct( private Closure $wants_folder ) {
	}

	/** @return Generator<int, string> Every PHP file. */
	public function php_files( string $root ): Generator {
		$stack = array( array( $root, (string) realpath( $root ) ) );
		while ( $stack ) {
			[ $folder, $real ] = array_pop( $stack );
			$subfolders        = array();
			foreach ( $this->names_in( $folder, $real ) as $name ) {
				$path   = rtrim( $folder, '/' ) . "/$name";
				$type   = @filetype( $path );
				$target = 'link' === $type ? realpath( $path ) : rtrim( $real, '/' ) . "/$name";
				$is_php = 1 === preg_match( '~\.(php\d?|phtml|inc)$~iD', $name );
				if ( false === $type ) {
					$this->pass_over( $path, 'It cannot be read.' );
				} elseif ( false === $target ) {
					// A lost .htaccess or image is none of our business.
					if ( $is_php || ! str_contains( $name, '.' ) ) {
						$this->pass_over( $path, 'The link leads nowhere, or in a loop.' );
					}
				} elseif ( 'file' === $type || ! is_dir( $path ) ) {
					if ( $is_php && is_file( $path ) ) {
						yield $path;
					}
				} elseif ( 'link' === $type && self::is_above( $target, $folder ) ) {
					$this->pass_over( $path, "The link makes a loop, back to $target." );
				} else {
					$subfolders[] = array( $path, $target );
				}
			}
			array_push( $stack, ...array_reverse( $subfolders ) );
		}
	}

	public function pass_over( string $path, string $problem ): void {
		$this->passed_over[] = array( 'file' => $path, 'problem' => $problem );
	}

	/** @return list<string> Nothing for a folder that is not to be entered. */
	private function names_in( string $folder, string $real ): array {
		if ( isset( $this->entered[ $real ] ) ) {
			return array();
		}
		$this->entered[ $real ] = true;

		$names = @scandir( $folder );
		if ( false === $names ) {
			$this->pass_over( $folder, 'The folder cannot be read.' );
			return array();
		}
		$names = array_values( array_diff( $names, self::NEVER_CODE ) );
		return ( $this->wants_folder )( $folder, $names ) ? $names : array();
	}

	/** Whether the way to a folder has led through the target, or started inside it. */
	private static function is_above( string $target, string $folder ): bool {
		for ( ; '/' !== $folder; $folder = dirname( $folder ) ) {
			if ( str_starts_with( (string) realpath( $folder ) . '/', rtrim( $target, '/' ) . '/' ) ) {
				return true;
			}
		}
		return false;
	}
}
