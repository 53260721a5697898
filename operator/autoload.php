<?php
/**
 * Makes `WpHtml\Operator\Area\Name` load from Area/Name.php.
 */

namespace WpHtml\Operator;

spl_autoload_register(
	static function ( string $class ): void {
		if ( str_starts_with( $class, __NAMESPACE__ . '\\' ) ) {
			require __DIR__ . strtr( substr( $class, strlen( __NAMESPACE__ ) ), '\\', '/' ) . '.php';
		}
	}
);
