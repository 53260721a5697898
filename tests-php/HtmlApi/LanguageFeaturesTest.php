<?php

namespace WpHtml\Tests\HtmlApi;

use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\Attributes\TestWithJson;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Php;
use WpHtml\Tests\Support\ComparesWithWordPress;

/** The processors under PHP's own features. The native `$html` and `$lexical_updates` are at times unset, which none may notice. */
final class LanguageFeaturesTest extends TestCase {
	use ComparesWithWordPress;

	/** `edited()` leaves 500 edits in the queue and the document, of 19,004 bytes by then, in a buffer with a gap. */
	private const EDITED = <<<'PHP'
		function edited( $p, $count = 2502 ) {
			while ( $count-- && $p->next_tag() ) {
				$p->set_attribute( 'x', true );
			}
			return $p;
		}
		$html = str_repeat( '<a>', 5000 );
		PHP;

	public function test_every_way_to_read_a_property_finds_it(): void {
		$code = self::EDITED . <<<'PHP'
			class Open extends WP_HTML_Tag_Processor {
				public $html;
				public $lexical_updates = array();
			}
			class Magic extends WP_HTML_Tag_Processor {
				public function __get( $name ) { return $this->$name; }
				public function __isset( $name ) { return isset( $this->$name ); }
			}
			$ways = array(
				'plain'        => fn ( $p, $name ) => $p->$name,
				'isset'        => fn ( $p, $name ) => $p->$name ?? '',
				'cast'         => fn ( $p, $name ) => ( (array) $p )[ $name ],
				'variables'    => fn ( $p, $name ) => get_object_vars( $p )[ $name ],
				'json'         => fn ( $p, $name ) => json_decode( json_encode( $p ), true )[ $name ],
				'column'       => fn ( $p, $name ) => array_column( array( $p ), $name )[0],
				'clone'        => fn ( $p, $name ) => ( clone $p )->$name,
				'reflection'   => fn ( $p, $name ) => ( new ReflectionProperty( $p, $name ) )->getValue( $p ),
				'foreach'      => fn ( $p, $name ) => iterator_to_array( ( function () use ( $p ) { foreach ( $p as $key => $value ) { yield $key => $value; } } )() )[ $name ],
				'magic getter' => fn ( $p, $name ) => edited( new Magic( $html ) )->$name ?? '',
			);
			return array_map( fn ( $read ) => array( strlen( $read( edited( new Open( $html ) ), 'html' ) ), count( $read( edited( new Open( $html ) ), 'lexical_updates' ) ) ), $ways );
			PHP;

		$this->assertSame( array_fill( 0, 10, array( 19004, 500 ) ), array_values( $this->on_both_sides( $code ) ) );
	}

	/**
	 * @testWith ["tracing"]
	 *           ["function"]
	 * @group once
	 */
	#[Group( 'once' )]
	#[TestWithJson( '["tracing"]' )]
	#[TestWithJson( '["function"]' )]
	public function test_code_from_the_jit_finds_the_properties( string $mode ): void {
		$code = self::EDITED . <<<'PHP'
			final class Hot extends WP_HTML_Tag_Processor {
				public function sizes() {
					$this->html             .= '!';
					$this->lexical_updates[] = new WP_HTML_Text_Replacement( 0, 0, '?' );
					return array( strlen( $this->html ), count( $this->lexical_updates ) );
				}
			}
			for ( $i = 0, $p = new Hot( '' ); $i < 500; $i++ ) {
				$p->sizes();
			}
			return array( opcache_get_status( false )['jit']['on'], ( new ReflectionMethod( 'Hot', 'next_tag' ) )->isInternal(), edited( new Hot( $html ) )->sizes() );
			PHP;

		$php = Php::native()->opcache()->ini( array( 'opcache.jit' => $mode, 'opcache.jit_buffer_size' => '32M' ) );

		$this->assertSame( array( true, true, array( 19005, 501 ) ), $php->wordpress()->evaluate( $code ) );
	}

	public function test_references_to_properties_stay_bound(): void {
		$code = self::EDITED . <<<'PHP'
			return ( new class( $html ) extends WP_HTML_Tag_Processor {
				public function run() {
					$html  = &$this->html;
					$edits = &$this->lexical_updates;
					$state = &$this->parser_state;
					edited( $this );
					$seen    = array( strlen( $html ), count( $edits ), $state );
					$html   .= '!';
					$edits[] = new WP_HTML_Text_Replacement( 0, 0, '?' );
					return array( ...$seen, "$this"[0], "$this"[-1], $edits );
				}
			} )->run();
			PHP;

		$this->assertSame( array( 19004, 500, 'STATE_MATCHED_TAG', '?', '!', array() ), $this->on_both_sides( $code ) );
	}

	public function test_a_clone_is_equal_and_then_goes_its_own_way(): void {
		$code = self::EDITED . <<<'PHP'
			$p = edited( new WP_HTML_Tag_Processor( $html ) );
			$p->add_class( 'c' );
			$copy  = clone $p;
			$equal = $p == $copy;
			edited( $copy, 1200 );
			return array( $equal, $p == $copy, substr_count( "$p", ' x' ), substr_count( "$copy", ' x' ), substr_count( "$p$copy", 'class' ) );
			PHP;

		$this->assertSame( array( true, false, 2502, 3702, 2 ), $this->on_both_sides( $code ) );
	}

	public function test_a_destructor_sees_the_properties_when_a_cycle_is_collected(): void {
		$code = self::EDITED . <<<'PHP'
			class Mortal extends WP_HTML_Tag_Processor {
				public static $last_words;
				public function __destruct() { self::$last_words = array( strlen( $this->html ), count( $this->lexical_updates ) ); }
			}
			$p = edited( new Mortal( $html ), 2501 );
			$p->next_tag( array( 'cycle' => $p ) );
			unset( $p );
			$before = Mortal::$last_words;
			gc_collect_cycles();
			return array( $before, Mortal::$last_words );
			PHP;

		$this->assertSame( array( null, array( 19004, 499 ) ), $this->on_both_sides( $code ) );
	}

	public function test_a_subclass_may_use_the_names_of_private_members(): void {
		$code = <<<'PHP'
			$p = new class( '<a><b><script></script>' ) extends WP_HTML_Tag_Processor {
				public int $is_mismatch = 3;
				public static function next_candidate( $required ) {}
				public function get_script_content_type( $required ) {}
				public function next_token(): bool { return parent::next_token(); }
			};
			return array( $p->next_tag( 'script' ), $p->set_modifiable_text( 'go()' ), $p->is_mismatch, "$p" );
			PHP;

		$this->assertSame( array( true, true, 3, '<a><b><script>go()</script>' ), $this->on_both_sides( $code ) );
	}

	public function test_a_query_sees_what_an_override_from_a_trait_makes_of_the_token(): void {
		$code = <<<'PHP'
			trait Renames {
				public function next_token(): bool {
					$found = parent::next_token();
					if ( 'I' === $this->get_tag() && $this->set_bookmark( 'i' ) ) {
						$this->lexical_updates[] = new WP_HTML_Text_Replacement( $this->bookmarks['i']->start + 1, 1, 'em' );
						$this->get_updated_html();
					}
					return $found;
				}
			}
			$p = new class( '<a><i id=1><em id=2>' ) extends WP_HTML_Tag_Processor { use Renames; };
			return array( $p->next_tag( 'em' ), $p->get_attribute( 'id' ) );
			PHP;

		$this->assertSame( array( true, '1' ), $this->on_both_sides( $code ) );
	}

	public function test_named_arguments_and_first_class_callables(): void {
		$code = <<<'PHP'
			class Mine extends WP_HTML_Processor {}
			$create = Mine::create_fragment( ... );
			$p      = $create( encoding: 'UTF-8', html: '<a><b>' );
			[ $next, $set ] = array( $p->next_tag( ... ), $p->set_attribute( ... ) );
			WP_HTML_Decoder::read_character_reference( 'data', '&amp;', match_byte_length: $length );
			return array( $p::class, $next( query: 'b' ), $set( value: 'v', name: 'n' ), "$p", $length );
			PHP;

		$this->assertSame( array( 'Mine', true, true, '<a><b n="v">', 5 ), $this->on_both_sides( $code ) );
	}

	public function test_a_fiber_can_be_suspended_in_an_override_and_resumed_or_dropped(): void {
		$code = <<<'PHP'
			class Pausing extends WP_HTML_Processor {
				public function next_token(): bool {
					Fiber::getCurrent() && Fiber::suspend();
					return parent::next_token();
				}
			}
			$p     = Pausing::create_fragment( '<p><b>x</b><img><table><td>' );
			$fiber = new Fiber( fn () => $p->next_tag( 'img' ) );
			for ( $fiber->start(); ! $fiber->isTerminated(); $fiber->resume() ) {
				$p->add_class( 'c' );
			}
			// More than can be suspended at once, so each must give its place back.
			for ( $i = 0; $i < 300; $i++ ) {
				( new Fiber( fn () => $p->next_tag( 'td' ) ) )->start();
			}
			return array( $fiber->getReturn(), $p->get_tag(), $p->next_tag( 'td' ), "$p" );
			PHP;

		$this->assertSame( array( true, 'IMG', true, '<p class="c"><b class="c">x</b><img><table><td>' ), $this->on_both_sides( $code ) );
	}

	/**
	 * @testWith ["WP_HTML_Tag_Processor"]
	 *           ["WP_HTML_Processor"]
	 */
	#[TestWithJson( '["WP_HTML_Tag_Processor"]' )]
	#[TestWithJson( '["WP_HTML_Processor"]' )]
	public function test_phpunit_can_mock_all_or_part_of_a_processor( string $class ): void {
		$code = <<<'PHP'
			set_include_path( $include_path );
			error_reporting( E_ALL & ~E_DEPRECATED ); // PHPUnit may be older than this PHP.
			require_once $phpunit;
			$test = new class( 'mock' ) extends PHPUnit\Framework\TestCase {
				public function mock( $class ) {
					return $this->getMockBuilder( $class );
				}
			};
			$full = $test->mock( $class )->disableOriginalConstructor()->getMock();
			$full->method( 'get_attribute' )->willReturnArgument( 0 );
			$part = $test->mock( $class )->setConstructorArgs( array( '<a><b>', WP_HTML_Processor::CONSTRUCTOR_UNLOCK_CODE ) )->onlyMethods( array( 'has_class' ) )->getMock();
			$part->method( 'has_class' )->willReturn( true );
			return array( $full->get_attribute( 'id' ), $full->next_tag(), $part->next_tag( array( 'tag_name' => 'b', 'class_name' => 'absent' ) ), $part->get_tag() );
			PHP;

		$phpunit      = PHPUNIT_COMPOSER_INSTALL;
		$include_path = get_include_path();

		$this->assertSame( array( 'id', false, true, 'B' ), $this->on_both_sides( $code, compact( 'class', 'phpunit', 'include_path' ) ) );
	}

	public function test_references_from_typed_properties_are_written(): void {
		$code = <<<'PHP'
			class Holder extends WP_HTML_Tag_Processor {
				public string $length = '';
				public string $source = '';
				public array $marks   = array();

				public function bind() {
					[ $this->source, $this->marks ] = array( $this->html, $this->bookmarks );
					$this->html      = &$this->source;
					$this->bookmarks = &$this->marks;
				}
			}
			$p = new Holder( '<a>' );
			$p->bind();
			$p->next_tag();
			$p->set_bookmark( 'b' );
			$p->add_class( 'c' );
			$p->get_updated_html();
			WP_HTML_Decoder::read_character_reference( 'data', '&lt;', 0, $p->length );
			return array( $p->length, $p->source, array_keys( $p->marks ) );
			PHP;

		$this->assertSame( array( '4', '<a class="c">', array( 'b' ) ), $this->on_both_sides( $code ) );
	}

	public function test_changing_a_property_in_place_respects_its_type_and_readonly(): void {
		$code = <<<'PHP'
			$p = new class( '' ) extends WP_HTML_Tag_Processor {
				public int $count = PHP_INT_MAX - 2;
				public readonly array $list;
				public function fill() { $this->list = array(); }
			};
			$p->fill();
			// The engine caches the property at the first attempt.
			for ( $attempt = 0; $attempt < 3; $attempt++ ) {
				foreach ( array( fn () => ++$p->count, fn () => $p->list[] = 1 ) as $change ) {
					try {
						$results[] = $change();
					} catch ( Error $error ) {
						$results[] = $error::class;
					}
				}
			}
			return $results;
			PHP;

		$this->assertSame( array( PHP_INT_MAX - 1, 'Error', PHP_INT_MAX, 'Error', 'TypeError', 'Error' ), $this->on_both_sides( $code ) );
	}

	public function test_a_subclass_without_bookmarks_can_still_edit(): void {
		$code = '$p = new class( "<a>" ) extends WP_HTML_Tag_Processor { protected $bookmarks; }; $p->next_tag(); $p->add_class( "b" ); return @$p->get_updated_html();';

		$this->assertSame( '<a class="b">', $this->on_both_sides( $code ) );
	}

	public function test_a_text_keeps_nothing_of_the_one_before(): void {
		$code = <<<'PHP'
			$p    = new WP_HTML_Tag_Processor( "one<a>two<a>\xFF!<a>kept<a>grown<a>last" . str_repeat( '<a>', 20 ) );
			$keys = array( 'one' => 1, 'two' => 2 );
			$next = fn () => $p->next_token() ? array( $p->get_modifiable_text(), $p->next_token() )[0] : null;
			$seen = array( $keys[ $next() ], ( fn ( $text ) => array( $keys[ $text ], preg_match( '~.~u', $text ) ) )( $next() ), preg_match( '~.~u', $next() ), $next() );
			$text = $next();
			$text .= str_repeat( '!', 60 );
			return array( ...$seen, $next(), strlen( $text ) );
			PHP;

		$this->assertSame( array( 1, array( 2, 1 ), false, 'kept', 'last', 65 ), $this->on_both_sides( $code ) );
	}
}
