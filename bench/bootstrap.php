<?php
/**
 * Makes `WpHtml\Bench\Name` load from bench/src/Name.php, and the tests' support classes available.
 */

require_once dirname( __DIR__ ) . '/tests-php/bootstrap.php';

spl_autoload_register(
	static function ( string $class ): void {
		$prefix = 'WpHtml\\Bench\\';
		if ( str_starts_with( $class, $prefix ) ) {
			require __DIR__ . '/src/' . strtr( substr( $class, strlen( $prefix ) ), '\\', '/' ) . '.php';
		}
	}
);
