<?php

namespace WpHtml\Tests\Blocks;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Corpus;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\WordPress;

/** What the differential suite cannot reach: settings, sizes and loading. */
final class BlockParserTest extends TestCase {
	private const REQUIRE_NATIVE = WordPress::class . '::require_native( "WP_Block_Parser" );';

	/** A parser whose overrides make it take every step through its public state. */
	private const WATCHED = 'new class() extends WP_Block_Parser { public function next_token() { return parent::next_token(); } }';

	public static function parsers(): array {
		return array(
			'plain'    => array( 'new WP_Block_Parser()' ),
			'subclass' => array( self::WATCHED ),
		);
	}

	/** @dataProvider parsers */
	#[DataProvider( 'parsers' )]
	public function test_real_posts_parse_as_in_wordpress( string $parser ): void {
		$code     = "return array_map( array( $parser, 'parse' ), \$posts );";
		$posts    = Corpus::posts();
		$expected = Php::plain()->wordpress()->evaluate( $code, compact( 'posts' ) );

		$this->assertNotEmpty( array_filter( array_column( array_merge( ...array_values( $expected ) ), 'innerBlocks' ) ) );
		$this->assertSame( $expected, self::native( $code, compact( 'posts' ) ) );
	}

	/**
	 * Reported as gutenberg 11522.
	 *
	 * @dataProvider parsers
	 */
	#[DataProvider( 'parsers' )]
	public function test_large_attributes_parse_whatever_the_pcre_settings( string $parser ): void {
		$attributes = array( 'items' => array_fill( 0, 3000, array( 'id' => 1 ) ) );
		$post       = '<!-- wp:gallery ' . json_encode( $attributes ) . ' /-->';
		$code       = "ini_set( 'pcre.backtrack_limit', '1000' ); return ( $parser )->parse( \$post );";
		$settings   = array( 'pcre.jit' => '0' );

		$in_wordpress = Php::plain()->ini( $settings )->wordpress()->evaluate( $code, compact( 'post' ) );
		$this->assertSame( array( null, $post ), array( $in_wordpress[0]['blockName'], $in_wordpress[0]['innerHTML'] ) );

		$blocks = Php::native()->ini( $settings )->wordpress()->evaluate( self::REQUIRE_NATIVE . $code, compact( 'post' ) );
		$this->assertSame( array( 'core/gallery', $attributes ), array( $blocks[0]['blockName'], $blocks[0]['attrs'] ) );
	}

	/**
	 * Searching the rest of the document for each unclosed `{`, or copying the group's HTML for each of its blocks,
	 * would not end before the process is stopped.
	 *
	 * @dataProvider parsers
	 */
	#[DataProvider( 'parsers' )]
	public function test_a_very_wide_block_with_unclosed_attributes_is_parsed( string $parser ): void {
		$count = intdiv( 300000, Env::slowdown() );
		$code  = <<<PHP
			\$group = ( $parser )->parse( '<!-- wp:group -->' . str_repeat( '<!-- wp:a { never closed <!-- wp:b /-->', $count ) . '<!-- /wp:group -->' )[0];
			return array( count( \$group['innerBlocks'] ), substr_count( \$group['innerHTML'], 'never closed' ) );
			PHP;

		$this->assertSame( array( $count, $count ), self::native( $code ) );
	}

	/** @dataProvider parsers */
	#[DataProvider( 'parsers' )]
	public function test_nesting_has_no_limit( string $parser ): void {
		// PHP frees nested arrays by recursion, so the test takes them apart level by level.
		$code = <<<PHP
			\$blocks = ( $parser )->parse( str_repeat( '<!-- wp:a -->', 100000 ) . str_repeat( '<!-- /wp:a -->', 100000 ) );
			for ( \$depth = 0; \$blocks; \$depth++ ) {
				\$blocks = \$blocks[0]['innerBlocks'];
			}
			return \$depth;
			PHP;

		$this->assertSame( 100000, self::native( $code ) );
	}

	public function test_a_block_can_be_used_as_any_array(): void {
		$code = <<<'PHP'
			[ $block ] = parse_blocks( '<!-- wp:a {"list":[1,2,3]} -->' . str_repeat( 'x<!-- wp:b /-->', 9 ) . '<!-- /wp:a -->' );
			$block['attrs']['list'][] = 4;
			$block['innerContent'][]  = 'last';
			unset( $block['innerHTML'] );
			$block += array( 'blockName' => 'ignored' ) + array_fill_keys( range( 'a', 'z' ), 0 );
			$block[] = 'first';
			return array( $block[ 'block' . ucfirst( 'name' ) ], $block['attrs']['list'], array_key_last( $block['innerContent'] ), count( $block ), $block[0] );
			PHP;

		$this->assertSame( array( 'core/a', array( 1, 2, 3, 4 ), 18, 31, 'first' ), self::native( $code ) );
	}

	public function test_parse_blocks_uses_a_plugins_parser(): void {
		$code = <<<'PHP'
			class Located_Parser extends WP_Block_Parser {
				public function next_token() {
					$token = parent::next_token();
					if ( is_array( $token[2] ) ) {
						$token[2] += array( 'line' => 1 + substr_count( $this->document, "\n", 0, $token[3] ), 'depth' => count( $this->stack ) );
					}
					return $token;
				}

				public function freeform( $inner_html ) {
					return new WP_Block_Parser_Block( 'core/html', array( 'index' => count( $this->output ) ), array(), $inner_html, array( $inner_html ) );
				}
			}
			add_filter( 'block_parser_class', fn () => 'Located_Parser' );
			return serialize_blocks( parse_blocks( "<!-- wp:a -->\n<!-- wp:b /--><!-- /wp:a -->text" ) );
			PHP;

		$this->assertSame(
			"<!-- wp:a {\"line\":1,\"depth\":0} -->\n<!-- wp:b {\"line\":2,\"depth\":1} /--><!-- /wp:a --><!-- wp:html {\"index\":1} -->text<!-- /wp:html -->",
			self::native( $code )
		);
	}

	public function test_an_override_may_keep_frames_of_its_own_kind(): void {
		$code = <<<'PHP'
			class Typed_Block {
				public array $innerContent = array();
				public array $innerBlocks  = array();
				public string $innerHTML   = 'own ';
			}
			$parser = new class() extends WP_Block_Parser {
				public function next_token() {
					$this->stack = $this->stack ?: array( (object) array( 'block' => new Typed_Block(), 'prev_offset' => 0, 'leading_html_start' => null ) );
					return parent::next_token();
				}
			};
			return $parser->parse( 'a<!-- wp:b /-->c' );
			PHP;

		$blocks = self::native( $code );
		$this->assertSame( 'own ac', $blocks[0]['innerHTML'] );
		$this->assertSame( Php::plain()->wordpress()->evaluate( $code ), $blocks );
	}

	public function test_an_inner_block_is_added_before_a_bad_document_is_refused(): void {
		$code = <<<'PHP'
			[ $parser, $outer ]                   = array( new WP_Block_Parser(), new WP_Block_Parser_Block( 'a/b', array(), array(), '', array() ) );
			[ $parser->document, $parser->stack ] = array( array(), array( new WP_Block_Parser_Frame( $outer, 0, 0 ) ) );
			try {
				$parser->add_inner_block( clone $outer, 0, 0 );
			} catch ( TypeError ) {
				return array( count( $outer->innerBlocks ), $outer->innerContent );
			}
			PHP;

		$this->assertSame( array( 1, array() ), self::native( $code ) );
	}

	public function test_an_override_that_exits_ends_the_request(): void {
		$code = 'class P extends WP_Block_Parser { function freeform( $html ) { exit( $html ); } } ( new P() )->parse( "bye<!-- wp:a /-->" ); echo "on";';

		$this->assertSame( 'bye', Php::native()->wordpress()->run( self::REQUIRE_NATIVE . $code )->output() );
	}

	public function test_endless_re_entry_is_an_error(): void {
		$code = <<<'PHP'
			$parser = new class() extends WP_Block_Parser {
				public function freeform( $html ) {
					return $this->parse( $html );
				}
			};
			try {
				$parser->parse( 'text' );
			} catch ( Error $error ) {
				return array( $error->getMessage(), ( new WP_Block_Parser() )->parse( '<!-- wp:a {"b":1} /-->' )[0]['attrs'] );
			}
			PHP;

		[ $message, $attributes ] = self::native( $code );
		$this->assertStringContainsString( 'Infinite recursion', $message );
		$this->assertSame( array( 'b' => 1 ), $attributes );
	}

	public function test_a_parser_in_a_cycle_is_collected(): void {
		$code = <<<'PHP'
			$parser = new WP_Block_Parser();
			$parser->parse( '<!-- wp:a /-->' );
			$parser->output[] = $parser;
			$weak             = WeakReference::create( $parser );
			unset( $parser );
			return array( null === $weak->get(), gc_collect_cycles() > 0, null === $weak->get() );
			PHP;

		$this->assertSame( array( false, true, true ), self::native( $code ) );
	}

	public function test_the_parsers_file_brings_in_its_value_classes(): void {
		$code = 'require $file;' . self::REQUIRE_NATIVE . 'return array( class_exists( "WP_Block_Parser_Block" ), class_exists( "WP_Block_Parser_Frame" ) );';
		$file = Env::wordpress() . '/wp-includes/class-wp-block-parser.php';

		$this->assertSame( array( true, true ), Php::native()->evaluate( $code, compact( 'file' ) ) );
	}

	public function test_load_declares_the_parser_and_its_value_classes(): void {
		$code = <<<'PHP'
			$block = new WP_Block_Parser_Block( 'a/b', array( 1 ), array( 2 ), 'html', array( 3 ) );
			return serialize(
				array(
					new WP_Block_Parser_Frame( $block, 4, 5 ),
					new WP_Block_Parser_Frame( $block, 4, 5, 6, 7 ),
					( new WP_Block_Parser() )->parse( 'x<!-- wp:a {"b":1} -->y<!-- /wp:a -->' ),
				)
			);
			PHP;

		$this->assertSame( Php::plain()->wordpress()->evaluate( $code ), Php::native()->evaluate( 'WpHtml\load();' . self::REQUIRE_NATIVE . $code ) );
	}

	private static function native( string $code, array $variables = array() ): mixed {
		return Php::native()->wordpress()->evaluate( self::REQUIRE_NATIVE . $code, $variables );
	}
}
