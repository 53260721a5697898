<?php

namespace WpHtml\Operator\Code;

/** What the calls that matter do and return: those of Reflection, of Closure, and a few of PHP's functions. */
final class Calls {
	/** @var array<string, true> */
	private array $bound = array();

	public function __construct( private Tokens $tokens, private Facts $facts ) {
	}

	/** @param list<Value> $arguments */
	public function construct( int $line, string $class, array $arguments ): Value {
		$first = $arguments[0] ?? new Value();
		if ( 'reflectionmethod' === $class && 1 === count( $arguments ) ) {
			$parts     = explode( '::', (string) $first->name, 2 );
			$arguments = array( new Value( $parts[0] ), new Value( $parts[1] ?? null ) );
			$first     = $arguments[0];
		}
		$second = $arguments[1] ?? new Value();
		return match ( $class ) {
			'reflectionclass', 'reflectionobject' => new Value( class: $first->as_class() ),
			'reflectionproperty'                  => $this->note( $line, Action::Reach, $first->as_class(), self::property( $second->name ) ),
			'reflectionmethod'                    => $this->note( $line, Action::Reach, $first->as_class(), self::method( $second->name ) ),
			'arrayobject', 'arrayiterator'        => $this->note( $line, Action::Serialize, $first->as_class() ),
			default                               => new Value( $class ),
		};
	}

	/** @param list<Value> $arguments */
	public function call_function( int $line, string $name, array $arguments ): Value {
		$class = ( $arguments[0] ?? new Value() )->as_class();
		if ( null === $class ) {
			return new Value();
		}
		return match ( $name ) {
			'get_class'                            => new Value( $class ),
			'get_parent_class'                     => new Value( Lineage::parent_of( $class ) ),
			'serialize', 'get_mangled_object_vars' => $this->note( $line, Action::Serialize, $class ),
			default                                => new Value(),
		};
	}

	/** @param list<Value> $arguments */
	public function call_static( int $line, string $class, string $name, array $arguments ): Value {
		return match ( true ) {
			'closure' === $class && 'bind' === $name => $this->bind( $arguments[0] ?? new Value(), $arguments[2] ?? null ),
			'reflectionmethod' === $class            => $this->construct( $line, $class, $arguments ),
			'create_fragment' === $name || 'create_full_parser' === $name => new Value( $class ),
			default                                  => new Value(),
		};
	}

	/** @param list<Value> $arguments */
	public function call_method( int $line, Value $object, string $name, array $arguments ): Value {
		if ( 'bindto' === $name || 'call' === $name ) {
			return $this->bind( $object, $arguments[ 'call' === $name ? 0 : 1 ] ?? null );
		}
		$class  = $object->class;
		$member = $arguments[0]->name ?? null;
		return match ( $name ) {
			'getproperty'                  => $this->note( $line, Action::Reach, $class, self::property( $member ) ),
			'getmethod'                    => $this->note( $line, Action::Reach, $class, self::method( $member ) ),
			'getproperties'                => $this->note( $line, Action::ListProperties, $class ),
			'getparentclass'               => new Value( class: null === $class ? null : Lineage::parent_of( $class ) ),
			'newlazyghost', 'newlazyproxy' => $this->note( $line, Action::MakeLazy, $class ),
			'setvalue'                     => null === $object->member ? new Value() : $this->note( $line, Action::Write, $class, $object->member ),
			'getfilename', 'getstartline', 'getendline', 'getdoccomment'
				=> null === $object->member || null === $class ? new Value() : $this->note( $line, Action::ReadSource, $class ),
			default                        => new Value(),
		};
	}

	/** Keeps a usage unless it is certain not to matter. Returns a reflector of the member, for the calls that make one. */
	public function note( int $line, Action $action, ?string $class, ?string $member = null ): Value {
		if ( null === $member ? null !== $class : null !== Members::owner( $member ) ) {
			$this->facts->usages[] = new Usage( $line, $action, $class, $member );
		}
		return new Value( class: $class, member: $member );
	}

	/** A closure that gets a class's scope can use that class's private members, through any variable. */
	private function bind( Value $closure, ?Value $scope ): Value {
		$tokens = $this->tokens;
		$start  = $closure->closure_at;
		$class  = $scope?->as_class();
		if ( null === $start || null === $scope || isset( $this->bound[ "$start $class" ] ) ) {
			return $closure;
		}
		$this->bound[ "$start $class" ] = true;
		for ( $at = $start, $end = $tokens->end_of_function( $start ); $at < $end; $at++ ) {
			if ( $tokens->is( $at, T_VARIABLE ) && $tokens->is_arrow( $at + 1 ) ) {
				$name       = $tokens->is( $at + 2, T_STRING ) ? $tokens->text( $at + 2 ) : null;
				$member     = $tokens->is( $at + 3, '(' ) ? self::method( $name ) : self::property( $name );
				$is_written = $tokens->is_assignment( $at + 3 ) || $tokens->is( $at - 1, T_INC, T_DEC );
				$this->note( $tokens->line( $at ), $is_written ? Action::Write : Action::Reach, $class, $member );
			}
		}
		return $closure;
	}

	private static function property( ?string $name ): ?string {
		return null === $name ? null : "\$$name";
	}

	private static function method( ?string $name ): ?string {
		return null === $name ? null : strtolower( $name ) . '()';
	}
}
