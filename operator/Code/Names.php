<?php

namespace WpHtml\Operator\Code;

/** What class names mean at one place in a file. The results are fully qualified, and in lower case. */
final class Names {
	private string $namespace = '';

	/** @var array<string, string> */
	private array $imports = array();

	/** @var list<array{name: string, end: int}> The classes around this place, the innermost last. */
	private array $classes = array();

	public function __construct( private Tokens $tokens ) {
	}

	/** Takes note of the token at that position. Call it for each one in turn. */
	public function advance( int $at ): void {
		$tokens = $this->tokens;
		if ( array() !== $this->classes && $at > end( $this->classes )['end'] ) {
			array_pop( $this->classes );
		}
		if ( $tokens->is( $at, T_NAMESPACE ) ) {
			$this->namespace = $tokens->is_name( $at + 1 ) ? strtolower( $tokens->text( $at + 1 ) ) . '\\' : '';
			$this->imports   = array();
		} elseif ( $tokens->is( $at, T_USE ) && ! $this->classes && $tokens->is_name( $at + 1 ) ) {
			$this->import( $at + 1 );
		}
	}

	public function enter_class( string $name, int $end ): void {
		$this->classes[] = array( 'name' => $name, 'end' => $end );
	}

	public function current_class(): ?string {
		return $this->classes ? end( $this->classes )['name'] : null;
	}

	/** The name that a declaration here gets. */
	public function declared( string $name ): string {
		return $this->namespace . strtolower( $name );
	}

	public function resolve( string $name ): string {
		$name  = strtolower( $name );
		$first = explode( '\\', $name )[0];
		$rest  = substr( $name, strlen( $first ) );
		return match ( $first ) {
			''               => substr( $rest, 1 ),
			'self', 'static' => (string) $this->current_class(),
			'parent'         => Lineage::parent_of( (string) $this->current_class() ),
			'namespace'      => $this->namespace . substr( $rest, 1 ),
			default          => ( $this->imports[ $first ] ?? $this->namespace . $first ) . $rest,
		};
	}

	/** Reads `A\B`, `A\B as C` and `A\{B, C}`, or a list of them. */
	private function import( int $at ): void {
		$tokens = $this->tokens;
		$prefix = '';
		for ( $end = $tokens->find( $at, ';', T_CLOSE_TAG ); $at < $end; $at++ ) {
			if ( ! $tokens->is_name( $at ) || $tokens->is( $at - 1, T_AS ) ) {
				continue;
			}
			$name = ltrim( strtolower( $tokens->text( $at ) ), '\\' );
			if ( $tokens->is( $at + 1, T_NS_SEPARATOR ) ) {
				$prefix = "$name\\";
			} else {
				$alias                   = $tokens->is( $at + 1, T_AS ) ? strtolower( $tokens->text( $at + 2 ) ) : Lineage::short_name( $name );
				$this->imports[ $alias ] = $prefix . $name;
			}
		}
	}
}
