<?php

namespace WpHtml\Harness\Suites\HtmlApi;

use WpHtml\Harness\Differential\Random;

/**
 * Random calls on a Tag Processor or an HTML Processor. A call is a name and its arguments:
 *
 *     next_tag   a public method
 *     ?next_tag  the same, with a wrong argument
 *     ->splice   a use of protected members, by ProtectedMembers
 *     repeat     a count and a list of calls, which ends early when its first call gives false
 *
 * and a few more that Session explains.
 */
final class Calls {
	public const GETTERS = array(
		'get_token_type', 'get_token_name', 'get_tag', 'is_tag_closer', 'has_self_closing_flag', 'get_namespace', 'get_qualified_tag_name',
		'get_modifiable_text', 'get_comment_type', 'get_full_comment_text', 'get_doctype_info', 'paused_at_incomplete_token',
	);

	public const TREE_GETTERS = array( 'get_breadcrumbs', 'get_current_depth', 'expects_closer', 'get_last_error', 'get_unsupported_exception', 'serialize_token' );

	private const BOOKMARKS = array( 'a', 'a', 'a', 'a', 'b', 'b', '5', '_a', '' );

	private const TEXTS = array( '', "\nx", '-->', '--!>', '>x', '->x', '?>', '</script>', '<script>', '<!--<SCRIPT ', '</style>', '</TITLE ', '</textarea', '</xmp>', '</iframe>', '</noembed>', '</noframes>', ']]>' );

	private array $weights;

	public function __construct( private bool $has_tree, bool $reaches ) {
		$this->weights = array(
			'move'     => 28,
			'read'     => 24,
			'edit'     => 22,
			'bookmark' => 13,
			'flush'    => 6,
			'rare'     => 3,
			'misuse'   => Random::chance( 15 ) ? 10 : 0,
			'reach'    => $reaches ? 14 : 0,
		);
	}

	public function sequence(): array {
		$calls = Random::chance( 85 ) ? array( $this->move() ) : array();
		for ( $left = mt_rand( 0, 14 ); $left > 0; $left-- ) {
			$calls[] = Random::chance( 4 ) ? $this->loop( mt_rand( 2, 12 ) ) : $this->any();
		}
		if ( Random::chance( 35 ) ) {
			array_splice( $calls, Random::chance( 50 ) ? 0 : mt_rand( 0, count( $calls ) ), 0, array( $this->loop( 20000 ) ) );
		}
		return $calls;
	}

	/** Queues more edits than WordPress keeps, or seeks more often than it allows. */
	public function marathon(): array {
		$body = Random::chance( 80 )
			? array( array( 'next_tag' ), array( 'set_attribute', 'id', 'x' ), $this->edit(), $this->weights['reach'] ? array( '->read', 'html' ) : $this->read() )
			: array( array( 'next_tag' ), array( 'seek', 'a' ) );
		return array( array( 'next_tag' ), array( 'set_bookmark', 'a' ), array( 'repeat', 1100, $body ), ...$this->sequence() );
	}

	public function any(): array {
		return $this->{Random::weighted( $this->weights )}();
	}

	public function move(): array {
		return match ( mt_rand( 0, 9 ) ) {
			0, 1, 2, 3 => array( 'next_token' ),
			4, 5, 6, 7 => array( 'next_tag' ),
			8          => array( 'next_tag', Random::chance( 30 ) ? self::tag_name() : array( 'tag_closers' => 'visit' ) ),
			9          => array( 'next_tag', $this->query() ),
		};
	}

	public function read(): array {
		return match ( mt_rand( 0, $this->has_tree ? 13 : 11 ) ) {
			0, 1, 2 => array( 'look' ),
			3, 4    => array( Random::pick( self::GETTERS ) ),
			5, 6    => array( 'get_attribute', self::attribute() ),
			7       => array( 'attributes' ),
			8       => array( 'get_attribute_names_with_prefix', Random::pick( array( '', '', 'data-', 'DATA-A', 'c', 'class', 'b', '5', "b\0" ) ) ),
			9       => array( 'has_class', Random::word( Documents::CLASSES ) ),
			10      => array( 'class_list' ),
			11      => Random::chance( 50 ) ? array( 'get_modifiable_text' ) : array( 'get_qualified_attribute_name', self::attribute() ),
			12      => array( Random::pick( self::TREE_GETTERS ) ),
			13      => array( 'matches_breadcrumbs', self::breadcrumbs() ),
		};
	}

	public function edit(): array {
		return match ( mt_rand( 0, 10 ) ) {
			0, 1, 2 => array( 'set_attribute', self::attribute(), Random::chance( 80 ) ? Documents::value() : Random::chance( 60 ) ),
			3, 4    => array( 'remove_attribute', self::attribute() ),
			5, 6    => array( 'add_class', Random::word( Documents::CLASSES ) ),
			7, 8    => array( 'remove_class', Random::word( Documents::CLASSES ) ),
			9, 10   => array( 'set_modifiable_text', Random::chance( 60 ) ? Documents::text() : Random::join( self::TEXTS, 1, 2 ) ),
		};
	}

	public function flush(): array {
		return array( Random::chance( 85 ) ? 'get_updated_html' : '__toString' );
	}

	private function loop( int $count ): array {
		$body = array( Random::chance( 65 ) ? array( 'next_token' ) : $this->move() );
		for ( $left = mt_rand( 1, 3 ); $left > 0; $left-- ) {
			// A long loop takes nothing that could keep it from reaching the end.
			$body[] = $count > 100 ? $this->{Random::pick( array( 'read', 'read', 'read', 'edit' ) )}() : $this->any();
		}
		return array( 'repeat', $count, $body );
	}

	private function bookmark(): array {
		return array( Random::pick( array( 'set_bookmark', 'set_bookmark', 'set_bookmark', 'set_bookmark', 'revisit', 'revisit', 'revisit', 'seek', 'release_bookmark', 'has_bookmark' ) ), Random::pick( self::BOOKMARKS ) );
	}

	private function rare(): array {
		return match ( mt_rand( 0, $this->has_tree ? 10 : 7 ) ) {
			0       => array( 'subdivide_text_appropriately' ),
			1       => array( 'change_parsing_namespace', Random::pick( array( 'html', 'svg', 'svg', 'math', 'SVG' ) ) ),
			2       => array( 'hold_class_list' ),
			3       => array( 'advance_class_list' ),
			4       => Random::chance( 80 ) ? array( 'many_bookmarks' ) : array( '__wakeup' ),
			5       => $this->has_tree ? array( 'step' ) : array( 'clone' ),
			6       => $this->has_tree ? array( 'step', Random::pick( array( 'process-next-node', 'reprocess-current-node', 'process-current-node', 'x' ) ) ) : array( 'swap' ),
			7       => $this->has_tree ? array( 'serialize' ) : array( 'subdivide_text_appropriately' ),
			8       => array( Random::chance( 50 ) ? 'is_void' : 'is_special', self::tag_name() ),
			9       => array( 'normalize', Documents::markup() . Documents::text() . Documents::markup() ),
			10      => array( Random::chance( 50 ) ? 'create_fragment' : 'create_full_parser', 'a', ...Random::pick( array( array(), array( '<body>' ), array( '<td>' ), array( 'UTF-8' ), array( '<body>', 'utf-8' ) ) ) ),
		};
	}

	private function misuse(): array {
		$odd     = Random::odd_value();
		$methods = array(
			'next_tag', 'get_attribute', 'remove_attribute', 'get_attribute_names_with_prefix', 'get_qualified_attribute_name', 'has_class', 'add_class', 'remove_class',
			'set_bookmark', 'release_bookmark', 'has_bookmark', 'seek', 'set_modifiable_text', 'change_parsing_namespace', 'get_tag',
			...( $this->has_tree ? array( 'matches_breadcrumbs', 'expects_closer', 'is_void', 'is_special', 'normalize', 'create_fragment', 'create_full_parser' ) : array() ),
		);
		return match ( mt_rand( 0, 9 ) ) {
			0       => array( '?set_attribute', $odd, Documents::value() ),
			1       => array( '?set_attribute', self::attribute(), $odd ),
			2       => array( '?next_tag', array( Random::pick( array( 'tag_name', 'class_name', 'match_offset', 'tag_closers', 'breadcrumbs' ) ) => $odd ) + $this->query() ),
			3       => array( '?' . Random::pick( $methods ), ...Random::pick( array( array(), array( 'a', $odd, 'surplus' ) ) ) ),
			default => array( '?' . Random::pick( $methods ), $odd ),
		};
	}

	private function reach(): array {
		$name = Random::pick( self::BOOKMARKS );
		return match ( mt_rand( 0, $this->has_tree ? 13 : 17 ) ) {
			0, 1, 2 => array( '->read', Random::pick( array( ...ProtectedMembers::NAMES, 'html', 'bookmarks', 'lexical_updates', 'lexical_updates' ) ) ),
			3       => array( '->read_all', Random::pick( array( 'cast', 'get_object_vars', 'reflection' ) ) ),
			4, 5, 6 => array( '->splice', Random::pick( array( 'before', 'after', 'over' ) ), Documents::markup(), Random::pick( array( 'append', 'append', 'array_push', 'assign' ) ) ),
			7       => array( '->replace_since', $name, Documents::markup() ),
			8       => array( '->keep_span', $name ),
			9       => array( '->change_last_edit', Random::pick( array( 'text', 'unset', 'clear' ) ) ),
			10      => array( '->copy_bookmark', $name, Random::pick( self::BOOKMARKS ) ),
			11      => array( '->unset_bookmark', $name ),
			12      => array( '->write', ...Random::pick( array( array( 'compat_mode', 'quirks-mode' ), array( 'compat_mode', 'no-quirks-mode' ), array( 'seek_count', 999 ) ) ) ),
			13      => array( '->append', Documents::markup() ),
			14      => array( '->resume', Random::pick( array( '>', '">', '-->', '</script><p>', '<p class=a>x' ) ) ),
			15      => array( '->write', 'parser_state', Random::pick( array( 'STATE_READY', 'STATE_COMPLETE' ) ) ),
			16      => array( '->upper_case' ),
			17      => array( '->move_span', $name, mt_rand( 0, 2 ) ),
		};
	}

	private function query(): array {
		return array_filter(
			array(
				'tag_name'     => Random::chance( 50 ) ? self::tag_name() : null,
				'class_name'   => Random::chance( 35 ) ? Random::word( Documents::CLASSES ) : null,
				'match_offset' => Random::chance( 25 ) ? mt_rand( 0, 3 ) : null,
				'tag_closers'  => Random::chance( 30 ) ? Random::pick( array( 'visit', 'visit', 'skip' ) ) : null,
				'breadcrumbs'  => Random::chance( $this->has_tree ? 40 : 1 ) ? self::breadcrumbs() : null,
			),
			static fn ( $value ) => null !== $value
		);
	}

	private static function breadcrumbs(): array {
		return array_slice( array( Random::pick( array( 'HTML', '*' ) ), Random::pick( array( 'body', '*', self::tag_name() ) ), Random::chance( 50 ) ? '*' : self::tag_name() ), Random::pick( array( 0, 1, 1, 2, 2, 3 ) ) );
	}

	private static function tag_name(): string {
		return Random::word( Random::chance( 85 ) ? Documents::COMMON_TAGS : array( '', 'z', '#text', 'image', 'tbody', 'title', "a\0", "a\u{FFFD}", "I\xFF", 'foreignObject', '*', 'keygen' ) );
	}

	private static function attribute(): string {
		return Random::word( Random::chance( 94 ) ? Documents::ATTRIBUTES : array( '', 'modifiable text', 'a b', 'a>', 'a/', "a\n", "a\x7F", "\u{FDD0}", "\xFF\u{FFFE}", "\xFF>", '0', 'HREF', 'poster' ) );
	}
}
