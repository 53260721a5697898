<?php

namespace WpHtml\Tests\HtmlApi;

use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\WordPress;
use WpHtml\Tests\Support\ComparesWithWordPress;

/** A private member gives WordPress's value, or an error that says what to do. */
final class PrivateMembersTest extends TestCase {
	use ComparesWithWordPress;

	private const REMEDY = '~private member WP_\w+::\S+, in \S+code\.php on line \d+\..* wp_html_native\.exclude_paths~';

	public function test_positions_and_flags_are_wordpresss_after_every_move(): void {
		$seen = $this->on_both_sides( 'return ' . PrivateState::class . '::of_html( 400 );' );

		$this->assertGreaterThan( 2000, count( array_unique( array_merge( ...array_values( $seen ) ) ) ) );
	}

	public function test_the_block_processors_properties_are_wordpresss_after_every_move(): void {
		if ( ! in_array( 'WP_Block_Processor', WordPress::classes(), true ) ) {
			$this->markTestSkipped( 'This WordPress lacks the class.' );
		}
		$seen = $this->on_both_sides( 'return ' . PrivateState::class . '::of_blocks( 200 );' );

		$this->assertGreaterThan( 500, count( array_unique( array_merge( ...$seen ) ) ) );
	}

	public function test_every_way_of_reading_follows_the_processor(): void {
		$seen = $this->on_both_sides(
			<<<'PHP'
			class Child extends WP_HTML_Tag_Processor {
				private $token_starts_at = 'own';
				public $attributes       = 'own';
				function own() { return array( $this->token_starts_at, $this->attributes, $this->token_length ?? 'hidden' ); }
			}
			$property = new ReflectionProperty( 'WP_HTML_Tag_Processor', 'token_starts_at' );
			$ways     = array(
				fn ( $p ) => $p->token_starts_at ?? 0,
				fn ( $p ) => array( isset( $p->tag_name_length ), empty( $p->is_closing_tag ) ),
				fn ( $p ) => array( $property->isInitialized( $p ), $property->getValue( $p ) ),
				fn ( $p ) => ( (array) $p )["\0WP_HTML_Tag_Processor\0token_starts_at"],
				fn ( $p ) => get_object_vars( $p )['token_length'],
				fn ( $p ) => ( clone $p )->token_starts_at,
				fn ( $p ) => $p->token_starts_at = $p->token_starts_at,
			);
			$ways     = array_map( fn ( $way ) => Closure::bind( $way, null, 'WP_HTML_Tag_Processor' ), $ways );
			$seen     = array();
			foreach ( array( new WP_HTML_Tag_Processor( 'abc<p>d</p>' ), $child = new Child( 'abc<p>d</p>' ) ) as $p ) {
				while ( $p->next_token() ) {
					$seen[] = array( ...array_map( fn ( $way ) => $way( $p ), $ways ), $p->text_length ?? 'hidden', $child->own() );
				}
			}
			return $seen;
			PHP
		);

		$this->assertSame( array( 0, 3, 6, 7, 0, 3, 6, 7 ), array_column( $seen, 0 ) );
	}

	public function test_offsets_hold_in_a_long_pass_of_edits(): void {
		$starts = $this->on_both_sides(
			<<<'PHP'
			$p     = new WP_HTML_Tag_Processor( str_repeat( '<a>< </a>', 1100 ) );
			$look  = Closure::bind( fn () => "$this->token_starts_at $this->is_closing_tag", $p, 'WP_HTML_Tag_Processor' );
			for ( $starts = array(); $p->next_token(); $starts[] = $look() ) {
				$p->set_attribute( 'b', true );
			}
			return $starts;
			PHP
		);

		$this->assertGreaterThan( 9 * 1100, (int) end( $starts ) );
	}

	public function test_each_of_wordpresss_private_members_works_or_names_the_caller_and_the_remedy(): void {
		$members = Php::plain()->wordpress()->evaluate(
			<<<'PHP'
			$members = array();
			foreach ( $classes as $class ) {
				$reflection = new ReflectionClass( $class );
				foreach ( array( ...$reflection->getProperties(), ...$reflection->getMethods() ) as $member ) {
					if ( $member->isPrivate() && $member->class === $class ) {
						$members[] = array( $class, $member->name, $member::class );
					}
				}
			}
			return $members;
			PHP,
			array( 'classes' => WordPress::classes() )
		);
		$answers = Php::native()->wordpress()->evaluate(
			<<<'PHP'
			$answers = array();
			foreach ( $members as [ $class, $name, $reflection ] ) {
				$p      = 'WP_HTML_Processor' === $class ? $class::create_fragment( '' ) : new $class( '' );
				$member = new $reflection( $class, $name );
				$ways   = $member instanceof ReflectionMethod ? array( fn () => $member->invoke( $member->isStatic() ? null : $p, 1 ), fn () => $p->$name( 1 ) ) : array( fn () => $member->getValue( $p ), fn () => $p->$name ?? null );
				foreach ( $ways as $way ) {
					try {
						Closure::bind( $way, null, $class )();
						$answers[ "$class $name" ][] = 'works';
					} catch ( Error $error ) {
						$answers[ "$class $name" ][] = preg_match( $remedy, $error->getMessage() ) && str_contains( $error->getMessage(), $name ) ? 'refused' : $error->getMessage();
					}
				}
			}
			return array_map( fn ( $pair ) => implode( ' ', $pair ), $answers );
			PHP,
			array( 'remedy' => self::REMEDY ) + compact( 'members' )
		);

		$this->assertSame( array(), array_diff( $answers, array( 'works works', 'refused refused' ) ) );
		$this->assertSame( 'works works', $answers['WP_HTML_Tag_Processor token_starts_at'] );
		$this->assertSame( 'refused refused', $answers['WP_HTML_Processor state'] );
		$this->assertSame( 'refused refused', $answers['WP_HTML_Processor step_in_body'] );
	}

	public function test_a_change_or_an_unknown_value_throws_and_leaves_the_processor_usable(): void {
		[ $messages, $tag ] = Php::native()->wordpress()->evaluate(
			<<<'PHP'
			$p      = new WP_HTML_Tag_Processor( '<a><b>' );
			$paused = new WP_HTML_Tag_Processor( '<title>a' );
			$paused->next_token();
			$p->next_token();
			$uses = array(
				fn () => $p->bytes_already_parsed = 0,
				fn () => ++$p->bytes_already_parsed,
				fn () => $p->token_length += 1,
				fn () => $p->classname_updates['a'] = true,
				fn () => ( new ReflectionProperty( $p, 'token_starts_at' ) )->setValue( $p, 1 ),
				fn () => $p->attributes = array(),
				fn () => isset( $p->attributes['id'] ),
				fn () => empty( $p->attributes ),
				fn () => $paused->tag_name_starts_at,
				function () use ( $p ) { $alias = &$p->token_length; },
				function () use ( $p ) { $p->token_length = &$other; },
				function () use ( $p ) { unset( $p->token_length ); },
			);
			foreach ( $uses as $index => $use ) {
				try {
					$messages[ $index ] = Closure::bind( $use, null, 'WP_HTML_Tag_Processor' )();
				} catch ( Error $error ) {
					$messages[ $index ] = ( $error->getPrevious() ?? $error )->getMessage();
				}
			}
			return array( $messages, $p->next_tag() ? $p->get_tag() : null );
			PHP
		);

		$this->assertCount( 12, $messages );
		$this->assertSame( array(), preg_grep( self::REMEDY, $messages, PREG_GREP_INVERT ) );
		$this->assertSame( 'B', $tag );
	}

	public function test_a_freed_processor_lets_go_of_all_that_it_holds(): void {
		$freed = $this->on_both_sides(
			<<<'PHP'
			class Magic extends WP_HTML_Tag_Processor { function __get( $name ) { return $this->{"$name+"} ?? 1; } function __isset( $name ) { return false; } }
			$uses = array( fn () => 0, fn ( $p ) => $p == clone $p, fn ( $p ) => (array) $p, fn ( $p ) => $p instanceof Magic && $p->absent );
			foreach ( $uses as $use ) {
				foreach ( array( 'WP_HTML_Tag_Processor', 'Magic' ) as $class ) {
					foreach ( array( false, true ) as $is_watched ) {
						$p = new $class( '<a>' );
						$p->next_tag( array( 'held' => $held = new stdClass() ) );
						$p->set_bookmark( 'a' );
						$weak = array_map( 'WeakReference::create', array( $held, Closure::bind( fn () => $p->bookmarks['a'], null, $class )(), ...( $is_watched ? array( $p ) : array() ) ) );
						$use( $p );
						unset( $p, $held );
						$freed[] = ! array_filter( $weak, fn ( $reference ) => $reference->get() );
					}
				}
			}
			return $freed;
			PHP
		);

		$this->assertSame( array_fill( 0, 16, true ), $freed );
	}

	public function test_assert_equals_tells_processors_apart_as_without_the_extension(): void {
		$class = sprintf(
			<<<'PHP'
			require %s;
			WpHtml\Harness\Support\WordPress::load();
			final class PairsTest extends PHPUnit\Framework\TestCase {
				public function test_pairs(): void {
					$after = function ( $p, $moves, $edit = null ) {
						for ( ; $moves > 0; $moves-- ) {
							$p->next_token();
						}
						$edit && $edit( $p );
						return $p;
					};
					$tags   = fn ( ...$how ) => $after( new WP_HTML_Tag_Processor( '<p><p>a' ), ...$how );
					$tree   = fn ( ...$how ) => $after( WP_HTML_Processor::create_full_parser( '<p>' ), ...$how );
					$parser = fn ( $post ) => $after( new WP_Block_Parser(), 0, fn ( $p ) => $p->parse( $post ) );
					$class  = fn ( $name ) => fn ( $p ) => $p->add_class( $name );
					$id     = fn ( $id ) => fn ( $p ) => $p->set_attribute( 'id', $id );
					$text   = fn ( $text ) => fn ( $p ) => $p->set_modifiable_text( $text );
					$pairs  = array(
						'equal tag'           => array( $tags( 1 ), $tags( 1 ) ),
						'equal edits'         => array( $tags( 1, $class( 'a' ) ), $tags( 1, $class( 'a' ) ) ),
						'equal after a dump'  => array( $after( $tags( 1, 'get_object_vars' ), 1 ), $tags( 2 ) ),
						'equal clone'         => array( $p = $tree( 2 ), clone $p ),
						'equal posts'         => array( $parser( 'a' ), $parser( 'a' ) ),
						'different tag'       => array( $tags( 1 ), $tags( 2 ) ),
						'different class'     => array( $tags( 1, $class( 'a' ) ), $tags( 1, $class( 'b' ) ) ),
						'different attribute' => array( $tags( 1, $id( 'a' ) ), $tags( 1, $id( 'b' ) ) ),
						'different text'      => array( $tags( 3, $text( 'b' ) ), $tags( 3, $text( 'c' ) ) ),
						'different query'     => array( $tags( 1 ), $tags( 0, fn ( $p ) => $p->next_tag( 'p' ) ) ),
						'different namespace' => array( $tags( 1 ), $tags( 1, fn ( $p ) => $p->change_parsing_namespace( 'svg' ) ) ),
						'different depth'     => array( $tree( 1 ), $tree( 2 ) ),
						'different node'      => array( $tree( 1 ), $tree( 3 ) ),
						'different posts'     => array( $parser( 'a' ), $parser( 'b' ) ),
					);
					if ( class_exists( 'WP_Block_Processor' ) ) {
						$blocks = fn ( $moves ) => $after( new WP_Block_Processor( '<!-- wp:a /--><!-- wp:a /-->' ), $moves );
						$pairs += array( 'equal block' => array( $blocks( 1 ), $blocks( 1 ) ), 'different block' => array( $blocks( 1 ), $blocks( 2 ) ) );
					}
					// A PHPUnit that looks into closures goes round in circles in WordPress's own HTML Processor.
					if ( class_exists( SebastianBergmann\Comparator\ClosureComparator::class ) && ! extension_loaded( 'wp_html_native' ) ) {
						$pairs = array_filter( $pairs, fn ( $pair ) => ! $pair[0] instanceof WP_HTML_Processor );
					}
					$this->assertSame( extension_loaded( 'wp_html_native' ), WpHtml\Harness\Support\WordPress::is_native( 'WP_HTML_Processor' ) );
					foreach ( $pairs as $name => [ $one, $other ] ) {
						str_starts_with( $name, 'equal' ) ? $this->assertEquals( $one, $other, $name ) : $this->assertNotEquals( $one, $other, $name );
						$this->assertSame( str_starts_with( $name, 'equal' ), $one == $other, $name );
					}
				}
			}
			PHP,
			var_export( dirname( __DIR__ ) . '/bootstrap.php', true )
		);

		foreach ( array( Php::plain(), Php::native() ) as $php ) {
			$this->assertStringContainsString( 'OK (1 test', (string) $php->run_test_class( $class ) );
		}
	}
}
