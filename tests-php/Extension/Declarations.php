<?php

namespace WpHtml\Tests\Extension;

use ReflectionExtension;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Shape;

/** The shape of every public name, keyed by that name. Each method is for a process of its own. */
final class Declarations {
	public static function of_stubs(): array {
		$require_all = static function (): void {
			foreach ( glob( Env::root() . '/php-stubs/*.php' ) as $file ) {
				require_once $file;
			}
		};
		// A stub may extend one from a later file.
		spl_autoload_register( $require_all );
		return self::shapes( ...self::declared_by( $require_all ) );
	}

	public static function of_extension(): array {
		$extension                           = new ReflectionExtension( 'wp_html_native' );
		[ $classes, $functions, $constants ] = self::declared_by( 'WpHtml\load' );
		return self::shapes(
			array( ...$classes, ...$extension->getClassNames(), \WpHtml\PHPUnit\AssertsHtml::class ),
			array( ...$functions, ...array_keys( $extension->getFunctions() ) ),
			array( ...$constants, ...array_keys( $extension->getConstants() ) )
		);
	}

	private static function declared_by( callable $declare ): array {
		$names  = static fn () => array(
			array( ...get_declared_classes(), ...get_declared_interfaces(), ...get_declared_traits() ),
			get_defined_functions()['user'],
			array_keys( get_defined_constants() ),
		);
		class_exists( Env::class ); // Autoloaded here, so that it does not count as declared.
		$before = $names();
		$declare();
		return array_map( 'array_diff', $names(), $before );
	}

	private static function shapes( array $classes, array $functions, array $constants ): array {
		$shapes = array();
		foreach ( array_filter( $classes, Shape::is_public_name( ... ) ) as $name ) {
			$shapes[ $name ] = Shape::of_class( $name );
		}
		foreach ( array_filter( $functions, Shape::is_public_name( ... ) ) as $name ) {
			$shapes[ strtolower( $name ) . '()' ] = Shape::of_function( $name );
		}
		foreach ( array_filter( $constants, Shape::is_public_name( ... ) ) as $name ) {
			$shapes[ "const $name" ] = constant( $name );
		}
		ksort( $shapes );
		return $shapes;
	}
}
