<?php

namespace WpHtml\Operator\Code;

/**
 * Finds a file's facts in one pass over its tokens.
 *
 * Each expression's value is worked out at its last token, from those of its parts. A variable has the value that was
 * last given to it in the text of its function, by an assignment, a type or `instanceof`. Branches and loops are ignored.
 */
final class Reader {
	private const REFERENCES           = 'html5_named_character_references';
	private const PROTECTED_PROPERTIES = array(
		'$html', '$parser_state', '$compat_mode', '$comment_type', '$text_node_classification', '$bookmarks', '$lexical_updates',
		'$seek_count', '$source_text',
	);

	private Names $names;
	private Calls $calls;

	/** @var array<int, Value> By the last token of the expression. */
	private array $values = array();

	/** @var array<int, list<\Closure(Value): mixed>> What waits for the value that ends at a token, the outermost first. */
	private array $waiting = array();

	/** @var array<string, Value> */
	private array $variables = array();

	/** @var array<string, Value> By class and name. */
	private array $properties = array();

	/** @param string $id Tells this file's anonymous classes from those of other files. */
	private function __construct( private Tokens $tokens, private Facts $facts, private string $id ) {
		$this->names = new Names( $tokens );
		$this->calls = new Calls( $tokens, $facts );
	}

	public static function facts( string $code, string $id ): Facts {
		$facts = new Facts();
		// @mago-expect analysis:avoid-catching-error
		try {
			( new self( new Tokens( $code ), $facts, $id ) )->read();
		} catch ( \CompileError $error ) {
			$facts->problem = sprintf( 'PHP %s cannot parse line %d: %s', PHP_VERSION, $error->getLine(), $error->getMessage() );
		}
		return $facts;
	}

	private function read(): void {
		for ( $at = 0; $at < $this->tokens->count(); $at++ ) {
			$this->names->advance( $at );
			$value = $this->visit( $at );
			if ( null !== $value ) {
				$this->values[ $at ] = $value;
			}
			foreach ( array_reverse( $this->waiting[ $at ] ?? array() ) as $waiting ) {
				$waiting( $this->value( $at ) );
			}
		}
	}

	/** @return ?Value That of the expression which ends with this token. */
	private function visit( int $at ): ?Value {
		return match ( $this->tokens->kind( $at ) ) {
			T_VARIABLE                 => $this->variable( $at ),
			T_CONSTANT_ENCAPSED_STRING => $this->text( $at ),
			T_CLASS_C                  => new Value( $this->names->current_class() ),
			T_STRING, T_NAME_QUALIFIED, T_NAME_FULLY_QUALIFIED => $this->name( $at ),
			')'                        => $this->parentheses( $this->tokens->partner( $at ) ),
			T_CLASS                    => $this->declare_class( $at ),
			T_FUNCTION, T_FN           => $this->declare_function( $at ),
			T_CLONE                    => $this->operate( $at, Action::Duplicate ),
			T_ARRAY_CAST               => $this->operate( $at, Action::Serialize ),
			default                    => null,
		};
	}

	private function value( int $at ): Value {
		return $this->values[ $at ] ?? new Value();
	}

	private function class_at( int $at ): string {
		return $this->names->resolve( $this->tokens->text( $at ) );
	}

	private function of_type( string $type ): Value {
		$is_class = ! in_array( strtolower( $type ), array( 'string', 'object', 'mixed', 'null' ), true );
		return new Value( $is_class ? $this->names->resolve( $type ) : null );
	}

	private function variable( int $at ): ?Value {
		$tokens = $this->tokens;
		$name   = $tokens->text( $at );
		if ( '$this' === $name ) {
			return new Value( $this->names->current_class() );
		}
		if ( '$' . self::REFERENCES === $name ) {
			$this->references( $at + 1 );
		}
		$class = (string) $this->names->current_class();
		if ( $tokens->is_name( $at - 1 ) && ! $tokens->is( $at - 1, T_STATIC ) ) {
			// A typed parameter or property. A promoted one is both.
			$this->variables[ $name ] = $this->of_type( $tokens->text( $at - 1 ) );
			if ( $tokens->is( $at - ( $tokens->is( $at - 2, '?' ) ? 3 : 2 ), T_PRIVATE, T_PROTECTED, T_PUBLIC, T_READONLY ) ) {
				$this->properties[ "$class::$name" ] = $this->variables[ $name ];
			}
		} elseif ( $tokens->is( $at + 1, T_INSTANCEOF ) && $tokens->is_name( $at + 2 ) ) {
			$this->variables[ $name ] = new Value( $this->class_at( $at + 2 ) );
		} elseif ( $tokens->is( $at + 1, '=' ) ) {
			$this->waiting[ $tokens->end_of( $at + 2 ) ][] = fn ( Value $value ): Value => $this->variables[ $name ] = $value;
		} elseif ( $tokens->is( $at - 1, T_AS, T_DOUBLE_ARROW ) && $tokens->is( $at + 1, ')' ) && $tokens->is( $tokens->partner( $at + 1 ) - 1, T_FOREACH ) ) {
			unset( $this->variables[ $name ] );
		}
		if ( $tokens->is( $at + 1, '{' ) && in_array( $name, self::PROTECTED_PROPERTIES, true ) ) {
			$this->facts->usages[] = new Usage( $tokens->line( $at ), Action::HookProperty, $class, $name );
		}
		return $this->variables[ $name ] ?? null;
	}

	private function text( int $at ): ?Value {
		$text = str_replace( '\\\\', '\\', substr( $this->tokens->text( $at ), 1, -1 ) );
		if ( self::REFERENCES === $text && '$GLOBALS' === $this->tokens->text( $at - 2 ) ) {
			$this->references( $at + 2 );
		}
		$start = $this->tokens->is( $at - 1, '.' ) ? $this->value( $at - 2 )->name : '';
		return null === $start ? null : new Value( $start . $text );
	}

	/** Plugins that bundle the HTML API set the global too, but to WordPress's own table. */
	private function references( int $after ): void {
		if ( $this->tokens->is( $after, '=' ) && 'from_precomputed_table' !== $this->tokens->text( $after + 3 ) ) {
			$this->facts->usages[] = new Usage( $this->tokens->line( $after ), Action::ReplaceReferences, null );
		}
	}

	private function name( int $at ): ?Value {
		$tokens = $this->tokens;
		if ( $tokens->is( $at - 1, T_DOUBLE_COLON ) && 'class' === strtolower( $tokens->text( $at ) ) ) {
			return $tokens->is_name( $at - 2 ) ? new Value( $this->class_at( $at - 2 ) ) : $this->value( $at - 2 );
		}
		if ( ! $tokens->is_arrow( $at - 1 ) || '$this' !== $tokens->text( $at - 2 ) || $tokens->is( $at + 1, '(' ) ) {
			return null;
		}
		$key = "{$this->names->current_class()}::\${$tokens->text( $at )}";
		if ( $tokens->is( $at + 1, '=' ) ) {
			$this->waiting[ $tokens->end_of( $at + 2 ) ][] = fn ( Value $value ): ?Value => null === $value->name ? null : $this->properties[ $key ] = $value;
		} elseif ( 'bookmarks' === $tokens->text( $at ) && $this->reads_others_bookmarks( $at ) ) {
			$this->calls->note( $tokens->line( $at ), Action::ReadBookmarks, $this->names->current_class() );
		}
		return $this->properties[ $key ] ?? null;
	}

	/** Looking up a bookmark that the subclass has set itself is common, and works. */
	private function reads_others_bookmarks( int $at ): bool {
		$tokens = $this->tokens;
		if ( $tokens->is( $at + 1, '[' ) ) {
			return 'bookmark_name' === $tokens->text( $tokens->partner( $at + 1 ) - 1 );
		}
		return $tokens->is( $at - 3, '(' );
	}

	private function parentheses( int $opener ): Value {
		$tokens    = $this->tokens;
		$callee    = $opener - 1;
		$line      = $tokens->line( $callee );
		$arguments = array_map( $this->value( ... ), $tokens->arguments( $opener ) );
		if ( ! $tokens->is_name( $callee ) ) {
			$is_call = $tokens->is( $callee, T_VARIABLE, T_ARRAY, ')', ']' );
			return $is_call ? new Value() : $arguments[0] ?? new Value();
		}
		$name = ltrim( strtolower( $tokens->text( $callee ) ), '\\' );
		return match ( true ) {
			$tokens->is( $callee - 1, T_NEW )          => $this->calls->construct( $line, $this->class_at( $callee ), $arguments ),
			$tokens->is( $callee - 1, T_DOUBLE_COLON ) => $this->calls->call_static( $line, $this->class_at( $callee - 2 ), $name, $arguments ),
			$tokens->is_arrow( $callee - 1 )           => $this->calls->call_method( $line, $this->value( $callee - 2 ), $name, $arguments ),
			$tokens->is( $callee - 1, T_FUNCTION )     => new Value(),
			default                                    => $this->calls->call_function( $line, $name, $arguments ),
		};
	}

	private function declare_class( int $at ): ?Value {
		$tokens  = $this->tokens;
		$name    = $tokens->is( $at + 1, T_STRING ) ? $this->names->declared( $tokens->text( $at + 1 ) ) : "class@$this->id:$at";
		$extends = $tokens->find( $at, T_EXTENDS, '{' );
		$end     = $tokens->partner( $tokens->find( $extends, '{' ) );
		if ( $tokens->is( $extends, T_EXTENDS ) ) {
			$this->facts->parents[ $name ] = $this->class_at( $extends + 1 );
		}
		$this->names->enter_class( $name, $end );
		$this->values[ $end ] = new Value( $name );
		return null;
	}

	private function declare_function( int $at ): ?Value {
		$tokens = $this->tokens;
		if ( $tokens->is( $at + 1, '(' ) || $tokens->is( $at + 2, '(' ) && '&' === $tokens->text( $at + 1 ) ) {
			$end                     = $tokens->end_of_function( $at );
			$this->waiting[ $end ][] = fn (): Value => $this->values[ $end ] = new Value( closure_at: $at );
			return null;
		}
		$method = strtolower( $tokens->text( $at + 1 ) ) . '()';
		if ( null !== Members::owner( $method ) ) {
			$this->facts->namesakes[ "{$this->names->current_class()}::$method" ] = true;
		}
		$this->variables = array();
		while ( $tokens->is( $at - 1, T_PUBLIC, T_PROTECTED, T_PRIVATE, T_STATIC, T_FINAL ) ) {
			--$at;
		}
		$parameters = array();
		preg_match_all( '~@param\s+\??([\w\\\\]+)\S*\s+(\$\w+)~', $tokens->doc_comments[ $at ] ?? '', $parameters, PREG_SET_ORDER );
		foreach ( $parameters as $parameter ) {
			$this->variables[ $parameter[2] ] = $this->of_type( $parameter[1] );
		}
		return null;
	}

	/** An operator that acts on the object after it. */
	private function operate( int $at, Action $action ): ?Value {
		$line = $this->tokens->line( $at );
		$this->waiting[ $this->tokens->end_of( $at + 1 ) ][] = fn ( Value $value ): Value => $this->calls->note( $line, $action, $value->as_class() );
		return null;
	}
}
