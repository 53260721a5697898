<?php

namespace WpHtml\Harness\Suites\HtmlApi;

use DomainException;
use WpHtml\Harness\Differential\Trace;

/** Overrides that do more than pass the call on. Each takes the parent's method, the arguments and the processor. */
final class Twists {
	/** These change what happens. The parent must honour them in both processors. */
	public const ACTIONS = array(
		'next_token'       => array( 'skip_text', 'watch', 'mark_tags', 'fail_on_closer' ),
		'set_attribute'    => array( 'refuse', 'shout', 'fail' ),
		'remove_attribute' => array( 'refuse', 'fail' ),
		'get_updated_html' => array( 'decorate' ),
		'serialize_token'  => array( 'decorate' ),
	);

	/** These report something other than the token. The native HTML Processor may read the token itself instead. */
	public const LIES = array(
		'get_tag'             => array( 'rename' ),
		'get_token_name'      => array( 'rename' ),
		'get_namespace'       => array( 'svg' ),
		'get_comment_type'    => array( 'nothing' ),
		'get_modifiable_text' => array( 'decorate' ),
		'get_attribute'       => array( 'nothing', 'fixed_value' ),
		'has_class'           => array( 'negate' ),
		'class_list'          => array( 'fixed_list' ),
		'release_bookmark'    => array( 'refuse' ),
	);

	public static function pass( $parent, $arguments ) {
		return $parent( ...$arguments );
	}

	public static function skip_text( $parent, $arguments, $p ) {
		do {
			$found = $parent();
		} while ( $found && '#text' === $p->get_token_type() );
		return $found;
	}

	public static function watch( $parent, $arguments, $p ) {
		$found = $parent();
		Trace::$current->event( 'saw', $p->get_token_name(), $p->is_tag_closer() );
		return $found;
	}

	public static function mark_tags( $parent, $arguments, $p ) {
		$found = $parent();
		$p->add_class( 'seen' );
		return $found;
	}

	public static function fail_on_closer( $parent, $arguments, $p ) {
		$found = $parent();
		return $p->is_tag_closer() ? self::fail() : $found;
	}

	public static function fail() {
		throw new DomainException();
	}

	public static function refuse() {
		return false;
	}

	public static function shout( $parent, $arguments ) {
		return $parent( ...array_map( static fn ( $argument ) => is_string( $argument ) ? strtoupper( $argument ) : $argument, $arguments ) );
	}

	public static function decorate( $parent ) {
		return '[' . $parent() . ']';
	}

	public static function rename( $parent ) {
		$name = $parent();
		return array( 'A' => 'Z', 'P' => 'BR', 'SPAN' => 'PRE', 'STYLE' => 'DIV' )[ $name ?? '' ] ?? $name;
	}

	public static function svg() {
		return 'svg';
	}

	public static function nothing() {
		return null;
	}

	public static function fixed_value() {
		return 'a module';
	}

	public static function negate( $parent, $arguments ) {
		return ! $parent( ...$arguments );
	}

	public static function fixed_list() {
		return array( 'a', 'C' );
	}
}
