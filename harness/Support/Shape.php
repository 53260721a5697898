<?php

namespace WpHtml\Harness\Support;

use Reflection;
use ReflectionClass;
use ReflectionFunction;
use ReflectionFunctionAbstract;
use ReflectionMethod;
use ReflectionParameter;

/** What Reflection shows callers and subclasses, as sorted lines. Private members and WpHtml\Internal are left out. */
final class Shape {
	public static function of_class( string $name ): array {
		$class = new ReflectionClass( $name );
		$kinds = array_filter( array( 'interface', 'trait', 'enum', 'final', 'abstract' ), static fn ( $kind ) => $class->{"is$kind"}() );
		$lines = array( 'class ' . implode( ' ', $kinds ) );

		foreach ( array_filter( class_parents( $name ) + class_implements( $name ), self::is_public_name( ... ) ) as $ancestor ) {
			$lines[] = "is a $ancestor";
		}
		foreach ( $class->getReflectionConstants() as $constant ) {
			$lines[] = self::modifiers( $constant ) . " const $constant->name = " . var_export( $constant->getValue(), true );
		}
		foreach ( $class->getProperties() as $property ) {
			$lines[] = self::modifiers( $property ) . " {$property->getType()} \$$property->name = " . var_export( $property->hasDefaultValue() ? $property->getDefaultValue() : null, true );
		}
		foreach ( $class->getMethods() as $method ) {
			$lines[] = self::modifiers( $method ) . ' ' . self::signature( $method );
		}
		sort( $lines );
		return array_values( preg_grep( '~^(final )?private ~', $lines, PREG_GREP_INVERT ) );
	}

	public static function of_function( string $name ): array {
		return array( self::signature( new ReflectionFunction( $name ) ) );
	}

	public static function of_method( string $class, string $name ): array {
		$method = new ReflectionMethod( $class, $name );
		return array( self::modifiers( $method ) . ' ' . self::signature( $method ) );
	}

	public static function is_public_name( string $name ): bool {
		return 0 !== stripos( $name, 'WpHtml\\Internal\\' );
	}

	private static function modifiers( object $member ): string {
		return implode( ' ', Reflection::getModifierNames( $member->getModifiers() ) );
	}

	private static function signature( ReflectionFunctionAbstract $function ): string {
		$parameters = implode( ', ', array_map( self::parameter( ... ), $function->getParameters() ) );
		$returns    = $function->hasTentativeReturnType() ? "tentatively {$function->getTentativeReturnType()}" : $function->getReturnType();
		return 'function ' . ( $function->returnsReference() ? '&' : '' ) . "$function->name($parameters): $returns";
	}

	private static function parameter( ReflectionParameter $parameter ): string {
		$default = match ( true ) {
			$parameter->isVariadic()              => '...',
			$parameter->isDefaultValueAvailable() => ' = ' . var_export( $parameter->getDefaultValue(), true ),
			default                               => $parameter->isOptional() ? ' = unknown' : '',
		};
		return ltrim( "{$parameter->getType()} " ) . ( $parameter->isPassedByReference() ? '&' : '' ) . "\$$parameter->name$default";
	}
}
