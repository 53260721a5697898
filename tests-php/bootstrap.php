<?php
/**
 * Makes `WpHtml\Tests\Area\Name` load from tests-php/Area/Name.php, in PHPUnit and in child processes alike.
 */

spl_autoload_register(
	static function ( string $class ): void {
		$prefix = 'WpHtml\\Tests\\';
		if ( ! str_starts_with( $class, $prefix ) ) {
			return;
		}
		$file = __DIR__ . '/' . strtr( substr( $class, strlen( $prefix ) ), '\\', '/' ) . '.php';
		if ( is_file( $file ) ) {
			require $file;
		}
	}
);
