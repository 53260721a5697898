<?php

namespace WpHtml\Harness\Support;

/** Loads the classes of a namespace from a folder, in this process and in those that Php::run() starts. */
final class Autoloader {
	/** @var array<string, string> */
	private static array $folders = array();

	/** Makes `$namespace\Area\Name` load from `$folder/Area/Name.php`. */
	public static function add( string $namespace, string $folder ): void {
		self::$folders[ $namespace ] = $folder;
		spl_autoload_register( array( self::class, 'load' ) );
	}

	/** @return array<string, string> The folder of each namespace. */
	public static function folders(): array {
		return self::$folders;
	}

	public static function load( string $class ): void {
		foreach ( self::$folders as $namespace => $folder ) {
			$file = $folder . strtr( substr( $class, strlen( $namespace ) ), '\\', '/' ) . '.php';
			if ( str_starts_with( $class, "$namespace\\" ) && is_file( $file ) ) {
				require $file;
			}
		}
	}
}
