<?php

namespace WpHtml\Harness\Suites\HtmlApi;

use Closure;
use Generator;
use WP_HTML_Processor;
use WP_HTML_Tag_Processor;
use WpHtml\Harness\Differential\Trace;

/** Performs Calls on one processor. */
final class Session {
	/** Span objects that the case holds on to. They must go on following the edits. */
	public array $spans = array();

	public ?WP_HTML_Tag_Processor $processor = null;
	private ?WP_HTML_Tag_Processor $twin     = null;
	private ?Generator $class_list           = null;

	/** @param bool $hides_tokens Whether the HTML Processor's own bookmarks are left out of the comparison. */
	public function __construct( private Trace $trace, private bool $hides_tokens ) {
		// Overlapping edits can move the token to before the start of the document.
		$start             = Closure::bind( static fn ( $p ) => $p?->token_starts_at, null, WP_HTML_Tag_Processor::class );
		$trace->is_corrupt = fn () => ( $start( $this->processor ) ?? 0 ) < 0;
	}

	public function perform( array $call ): mixed {
		$name = array_shift( $call );
		$p    = $this->processor;

		if ( '?' === $name[0] ) {
			return $this->method( substr( $name, 1 ), $call, true );
		}
		if ( '-' === $name[0] ) {
			return $this->trace->call( $name, ProtectedMembers::use( substr( $name, 2 ), $p::class ), array( $p, $this, ...$call ) );
		}
		return match ( $name ) {
			'repeat'             => $this->repeat( ...$call ),
			'look'               => $this->trace->call( $name, $this->look( ... ) ),
			'attributes'         => $this->trace->call( $name, $this->attributes( ... ) ),
			// Most random names are not bookmarks, and seeking one of those ends an HTML Processor's walk.
			'revisit'            => $this->method( 'has_bookmark', $call ) && $this->method( 'seek', $call ),
			'seek'               => $this->method( $name, $call, ! $p->has_bookmark( ...$call ) ),
			'step'               => $this->step( $call ),
			'many_bookmarks'     => array_map( fn ( $number ) => $this->method( 'set_bookmark', array( "n$number" ) ), range( 0, 10 ) ),
			'hold_class_list'    => $this->trace->call( $name, $this->hold_class_list( ... ) ),
			'advance_class_list' => $this->trace->call( $name, $this->advance_class_list( ... ) ),
			'clone'              => $this->trace->call( $name, fn () => $this->twin = clone $p ),
			'swap'               => $this->twin && [ $this->processor, $this->twin ] = array( $this->twin, $p ),
			default              => $this->method( $name, $call ),
		};
	}

	/** Records what the calls have left behind. */
	public function finish(): void {
		$this->perform( array( 'get_updated_html' ) );
		$this->perform( array( 'look' ) );
		if ( $this->perform( array( 'swap' ) ) ) {
			$this->perform( array( 'get_updated_html' ) );
		}
		if ( $this->spans ) {
			$this->trace->call( 'kept spans', fn () => $this->spans );
		}
	}

	/** A caller's bookmark's key in `$bookmarks`. */
	public function key( string $name ): string {
		return $this->processor instanceof WP_HTML_Processor ? "_$name" : $name;
	}

	/** The part of `$bookmarks` that must be equal. */
	public function visible( array $bookmarks ): array {
		return $this->hides_tokens ? array_filter( $bookmarks, static fn ( $key ) => str_starts_with( $key, '_' ), ARRAY_FILTER_USE_KEY ) : $bookmarks;
	}

	private function method( string $name, array $arguments, bool $is_misuse = false ): mixed {
		return $this->trace->call( $name, fn ( ...$passed ) => $this->processor->$name( ...$passed ), $arguments, $is_misuse );
	}

	private function step( array $arguments ): bool {
		// WordPress ends up between two tokens after a direct step on a virtual one, which has no class list,
		// and after reprocessing none at all.
		if ( null === $this->processor->class_list() || ( array( 'reprocess-current-node' ) === $arguments && null === $this->processor->get_token_type() ) ) {
			return false;
		}
		return (bool) $this->method( 'step', $arguments );
	}

	private function repeat( int $count, array $body ): bool {
		for ( ; $count > 0; $count-- ) {
			foreach ( $body as $index => $call ) {
				if ( ! $this->perform( $call ) && 0 === $index ) {
					return false;
				}
			}
		}
		return true;
	}

	private function look(): array {
		$p    = $this->processor;
		$seen = array();
		foreach ( $p instanceof WP_HTML_Processor ? array( ...Calls::GETTERS, ...Calls::TREE_GETTERS ) : Calls::GETTERS as $getter ) {
			// Before WordPress 6.9, serialize_token() is protected.
			$value = 'serialize_token' === $getter ? ProtectedMembers::use( $getter, $p::class )( $p ) : $p->$getter();
			if ( null !== $value ) {
				$seen[ $getter ] = $value;
			}
		}
		return $seen;
	}

	private function attributes(): array {
		$seen = array();
		foreach ( $this->processor->get_attribute_names_with_prefix( '' ) ?? array() as $name ) {
			$seen[] = array( $name, $this->processor->get_qualified_attribute_name( $name ), $this->processor->get_attribute( $name ) );
		}
		return $seen;
	}

	private function hold_class_list(): string {
		$list             = $this->processor->class_list();
		$this->class_list = $list instanceof Generator ? $list : null;
		return get_debug_type( $list );
	}

	private function advance_class_list(): mixed {
		$name = $this->class_list?->current();
		$this->class_list?->next();
		return $name;
	}
}
