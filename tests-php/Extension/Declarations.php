<?php

namespace WpHtml\Tests\Extension;

use ReflectionClass;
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

	/** @return array<string, array> As of_names(), for all that the stubs declare in WpHtml\Internal. */
	public static function of_internal_stubs(): array {
		$files                   = array_merge( ...array_map( static fn ( $files ) => glob( Env::root() . "/$files" ), array( 'php/*.stub.php', 'php/guards/*.php', 'operator/*.stub.php' ) ) );
		[ $classes, $functions ] = self::declared_by( static fn () => array_map( static fn ( $file ) => require $file, $files ) );

		$names = array( ...$functions, ...$classes );
		foreach ( $classes as $class ) {
			array_push( $names, ...array_map( static fn ( $method ) => "$class::$method->name", ( new ReflectionClass( $class ) )->getMethods() ) );
		}
		return self::of_names( array_filter( $names, static fn ( $name ) => ! Shape::is_public_name( $name ) ) );
	}

	/** @return array<string, array> The signature of each function and method, and of a class only its kind. */
	public static function of_names( array $names ): array {
		$shape = static fn ( string $name ) => match ( true ) {
			str_contains( $name, '::' ) => Shape::of_method( ...explode( '::', $name ) ),
			function_exists( $name )    => Shape::of_function( $name ),
			default                     => array_values( preg_grep( '~^class ~', Shape::of_class( $name ) ) ),
		};
		return array_combine( $names, array_map( $shape, $names ) );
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
