<?php

namespace WpHtml\Harness\Differential;

use Closure;
use ReflectionMethod;

/** Declares subclasses that override a chosen set of methods. */
final class Subclass {
	/**
	 * Runs in place of every override. It gets the method's name, a closure that calls the parent's method, the
	 * arguments and the object (null in a static method).
	 */
	public static Closure $handler;

	/**
	 * The name of a subclass, which is the same in every process. Methods that this release lacks are left out.
	 *
	 * @param array<string, int> $constants Constants to redeclare.
	 */
	public static function of( string $parent, array $methods, array $constants = array() ): string {
		sort( $methods );
		$class = "{$parent}_" . hash( 'xxh3', serialize( array( $methods, $constants ) ) );
		if ( ! class_exists( $class, false ) ) {
			$body = '';
			foreach ( $constants as $name => $value ) {
				$body .= "const $name = $value;";
			}
			foreach ( $methods as $name ) {
				$body .= method_exists( $parent, $name ) ? self::override( new ReflectionMethod( $parent, $name ) ) : '';
			}
			eval( "class $class extends $parent { $body }" );
		}
		return $class;
	}

	/** A few methods, many or all. Large subsets come from a limited family, because each costs a class. */
	public static function random_methods( array $methods ): array {
		if ( Random::chance( 65 ) ) {
			return array_unique( array_map( static fn () => Random::pick( $methods ), range( 1, mt_rand( 1, 3 ) ) ) );
		}
		$family = mt_rand( 0, 200 );
		return $family > 160 ? $methods : array_filter( $methods, static fn ( $name ) => ord( md5( "$family $name", true )[0] ) & 1 );
	}

	private static function override( ReflectionMethod $method ): string {
		return sprintf(
			'public %1$s function %2$s( ...$arguments ) %3$s { return ( \%4$s::$handler )( "%2$s", fn ( ...$passed ) => parent::%2$s( ...$passed ), $arguments, %5$s ); }',
			$method->isStatic() ? 'static' : '',
			$method->name,
			$method->hasReturnType() ? ": {$method->getReturnType()}" : '',
			self::class,
			$method->isStatic() ? 'null' : '$this'
		);
	}
}
