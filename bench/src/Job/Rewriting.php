<?php

namespace WpHtml\Bench\Job;

use Closure;
use WpHtml\Element;
use WpHtml\LimitException;
use WpHtml\Rewriter;
use WpHtml\Text;

/** Rewriter jobs whose work could outgrow their input. Each gives its output's hash, or says that it was refused. */
final class Rewriting {
	public const REFUSED = 'refused';

	public static function match_class( string $html ): string {
		return self::each( '.zz', $html, static fn (): bool => true );
	}

	public static function edit_links( string $html ): string {
		return self::each( 'a', $html, static fn ( Element $link ): bool => $link->set_attribute( 'rel', 'me' ) );
	}

	public static function edit_at_end( string $html ): string {
		return self::at_end( $html, static fn ( Element $div ): bool => $div->add_class( 'x' ) );
	}

	public static function remove_at_end( string $html ): string {
		return self::at_end( $html, static fn ( Element $div ): bool => $div->remove() );
	}

	public static function read_at_end( string $html ): string {
		return self::at_end( $html, static fn ( Element $div ): string => $div->get_text() );
	}

	public static function breadcrumbs( string $html ): string {
		return self::each( 'br', $html, static fn ( Element $br ): array => $br->get_breadcrumbs() );
	}

	public static function swap_classes( string $html ): string {
		return self::for_each_class( $html, static fn ( Element $p, string $name ): bool => $p->has_class( $name ) && $p->remove_class( $name ) && $p->add_class( "new-$name" ) );
	}

	public static function insert_in_front( string $html ): string {
		return self::for_each_class( $html, static fn ( Element $p, string $name ): bool => $p->prepend( $name ) && $p->after( $name ) );
	}

	public static function search( string $html ): string {
		return self::each( '[t*="' . str_repeat( 'a', intdiv( strlen( $html ), 200 ) ) . 'b" i]', $html, static fn (): bool => true );
	}

	public static function replace_text( string $html ): string {
		return self::run( self::rewriter()->on_text( static fn ( Text $text ): bool => $text->set_text( str_replace( '(c)', '©', $text->get_text() ) ) ), $html );
	}

	private static function for_each_class( string $html, Closure $edit ): string {
		return self::each( 'p', $html, static fn ( Element $p ): array => array_map( static fn ( string $name ): mixed => $edit( $p, $name ), $p->class_list() ) );
	}

	/** @param Closure(Element): mixed $visitor */
	private static function at_end( string $html, Closure $visitor ): string {
		return self::each( 'div', $html, static fn ( Element $div ): mixed => $div->on_end( $visitor ) );
	}

	/** @param Closure(Element): mixed $visitor */
	private static function each( string $selector, string $html, Closure $visitor ): string {
		return self::run( self::rewriter()->on( $selector, $visitor ), $html );
	}

	private static function rewriter(): Rewriter {
		// PHP's default. A job that needs more ends the benchmark with an error.
		ini_set( 'memory_limit', '128M' );
		return new Rewriter( max_depth: 100000 );
	}

	private static function run( Rewriter $rewriter, string $html ): string {
		try {
			return hash( 'xxh3', $rewriter->rewrite( $html ) );
		} catch ( LimitException ) {
			return self::REFUSED;
		}
	}
}
