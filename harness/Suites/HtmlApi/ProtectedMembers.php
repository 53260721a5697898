<?php

namespace WpHtml\Harness\Suites\HtmlApi;

use Closure;
use ReflectionProperty;
use WP_HTML_Span;
use WP_HTML_Text_Replacement;

/** What subclasses do with the processors' protected members. */
final class ProtectedMembers {
	public const NAMES = array( 'html', 'parser_state', 'compat_mode', 'comment_type', 'text_node_classification', 'bookmarks', 'lexical_updates', 'seek_count' );

	/**
	 * A use, as a closure in the scope of the class. It takes the processor, the Session and the call's arguments.
	 *
	 * Closures are kept, so that PHP's caches of property offsets get warm as they do in a method.
	 */
	public static function use( string $name, string $class ): Closure {
		static $uses, $bound = array();
		$uses ??= self::uses();
		return $bound[ $class ][ $name ] ??= Closure::bind( $uses[ $name ], null, $class );
	}

	private static function uses(): array {
		return array(
			'read'             => static fn ( $p, $session, $name ) => match ( $name ) {
				'html'            => $p->html,
				'parser_state'    => $p->parser_state,
				'bookmarks'       => $session->visible( $p->bookmarks ),
				'lexical_updates' => $p->lexical_updates,
				default           => $p->$name,
			},

			'read_all'         => static function ( $p, $session, $way ) {
				$all = array();
				foreach ( ProtectedMembers::NAMES as $name ) {
					$all[ $name ] = match ( $way ) {
						'cast'            => ( (array) $p )[ "\0*\0$name" ],
						'get_object_vars' => get_object_vars( $p )[ $name ],
						'reflection'      => ( new ReflectionProperty( $p, $name ) )->getValue( $p ),
					};
				}
				return array( 'bookmarks' => $session->visible( $all['bookmarks'] ) ) + $all;
			},

			'write'            => static fn ( $p, $session, $name, $value ) => match ( $name ) {
				'html'         => $p->html = $value,
				'parser_state' => $p->parser_state = $value,
				'compat_mode'  => $p->compat_mode = $value,
				default        => $p->$name = $value,
			},

			'serialize_token'  => static fn ( $p ) => $p->serialize_token(),

			'append'           => static fn ( $p, $session, $html ) => $p->html .= $html,

			'upper_case'       => static fn ( $p ) => $p->html = strtoupper( $p->html ),

			'resume'           => static function ( $p, $session, $html ) {
				$p->html .= $html;
				if ( $p->paused_at_incomplete_token() ) {
					$p->parser_state = $p::STATE_READY;
				}
			},

			'splice'           => static function ( $p, $session, $place, $html, $way ) {
				if ( ! $p->set_bookmark( 'here' ) ) {
					return false;
				}
				$here = $p->bookmarks[ $session->key( 'here' ) ];
				$edit = new WP_HTML_Text_Replacement( $here->start + ( 'after' === $place ? $here->length : 0 ), 'over' === $place ? $here->length : 0, $html );
				match ( $way ) {
					'append'     => $p->lexical_updates[] = $edit,
					'array_push' => array_push( $p->lexical_updates, $edit ),
					'assign'     => $p->lexical_updates = array_merge( $p->lexical_updates, array( $edit ) ),
				};
				return $edit;
			},

			'replace_since'    => static function ( $p, $session, $name, $html ) {
				if ( ! $p->has_bookmark( $name ) || ! $p->set_bookmark( 'here' ) ) {
					return false;
				}
				$opener = $p->bookmarks[ $session->key( $name ) ];
				$start  = $opener->start + $opener->length;
				$length = $p->bookmarks[ $session->key( 'here' ) ]->start - $start;
				return $length >= 0 ? $p->lexical_updates[] = new WP_HTML_Text_Replacement( $start, $length, $html ) : false;
			},

			'change_last_edit' => static function ( $p, $session, $change ) {
				$key = array_key_last( $p->lexical_updates );
				if ( 'clear' === $change ) {
					$p->lexical_updates = array();
				} elseif ( 'unset' === $change ) {
					unset( $p->lexical_updates[ $key ?? 0 ] );
				} elseif ( null !== $key ) {
					$p->lexical_updates[ $key ]->text = strtoupper( $p->lexical_updates[ $key ]->text );
				}
				return $key;
			},

			'keep_span'        => static fn ( $p, $session, $name ) => $session->spans[] = $p->bookmarks[ $session->key( $name ) ] ?? null,

			'move_span'        => static fn ( $p, $session, $name, $start ) => isset( $p->bookmarks[ $name ] ) ? $p->bookmarks[ $name ]->start = min( $start, strlen( $p->html ) ) : null,

			'copy_bookmark'    => static function ( $p, $session, $from, $to ) {
				$span = $p->bookmarks[ $session->key( $from ) ] ?? null;
				return $span ? $p->bookmarks[ $session->key( $to ) ] = new WP_HTML_Span( $span->start, $span->length ) : null;
			},

			'unset_bookmark'   => static function ( $p, $session, $name ) {
				unset( $p->bookmarks[ $session->key( $name ) ] );
			},
		);
	}
}
