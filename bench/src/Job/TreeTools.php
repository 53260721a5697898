<?php

namespace WpHtml\Bench\Job;

use WpHtml\Node;

use function WpHtml\html;
use function WpHtml\sanitize;
use function WpHtml\select;
use function WpHtml\to_utf8;
use function WpHtml\truncate;

/** select() and its relatives as workloads, and the same questions to PHP's own parser, which has scripting off. */
final class TreeTools {
	private const LINKS     = 'a[href]';
	private const STRUCTURE = 'div:has(> p) li:last-child';

	/** @return list<string> */
	public static function links( string $html ): array {
		return array_map( static fn ( Node $link ): string => self::text( $link->get_attribute( 'href' ) ), select( $html, self::LINKS, null, false ) );
	}

	/** @return list<string> */
	public static function links_in_dom( string $html ): array {
		$urls = array();
		/** @var \Dom\Element $link */
		foreach ( Dom::parse( $html )->querySelectorAll( self::LINKS ) as $link ) {
			$urls[] = (string) $link->getAttribute( 'href' );
		}
		return $urls;
	}

	public static function structure( string $html ): int {
		return count( select( $html, self::STRUCTURE, null, false ) );
	}

	public static function structure_in_dom( string $html ): int {
		return Dom::parse( $html )->querySelectorAll( self::STRUCTURE )->length;
	}

	public static function sanitize( string $html ): string {
		return sanitize( $html );
	}

	public static function sanitize_with_wordpress_list( string $html ): string {
		/** @var array<string, array<string, bool>> $allowed */
		$allowed = wp_kses_allowed_html( 'post' );
		return sanitize( $html, $allowed );
	}

	/** Selectors for which a plain matcher looks at all siblings, ancestors or descendants of each element. */
	public static function far_reaching( string $html ): int {
		return count( select( $html, ':has(~ x), x ~ *, :has(x), x *, :nth-last-of-type(2), :nth-child(3 of :has(* *))' ) );
	}

	/** Asks each element in turn. */
	public static function each_node( string $html ): int {
		$ask = static fn ( Node $node ): bool => $node->matches( ':nth-last-child(2n):not(x ~ *)' ) && array() !== $node->select( ':scope > b' ) && null !== $node->closest( ':has(> li + li)' );
		return count( array_filter( select( $html, 'li' ), $ask ) );
	}

	public static function truncate( string $html ): string {
		return truncate( $html, intdiv( strlen( $html ), 40 ) );
	}

	public static function to_utf8( string $html ): string {
		return to_utf8( "$html<meta charset=latin1>\xE9" );
	}

	public static function template( string $html ): string {
		return (string) html( strtr( $html, array( 'item' => '</%a>' ) ), array( 'a' => '<' ) );
	}

	private static function text( string|bool|null $value ): string {
		return is_string( $value ) ? $value : '';
	}
}
