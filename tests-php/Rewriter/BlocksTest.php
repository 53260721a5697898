<?php

namespace WpHtml\Tests\Rewriter;

use InvalidArgumentException;
use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use TypeError;
use WpHtml\Block;
use WpHtml\BlockDelimiter;
use WpHtml\LimitException;
use WpHtml\Rewriter;

/**
 * Nested attributes of blocks, and blocks with their content.
 *
 * @group once
 */
#[Group( 'once' )]
final class BlocksTest extends TestCase {
	private const NESTED = '<!-- wp:a {"n":1} -->1<!-- wp:b --><p>2</p><!-- /wp:b --><!-- wp:a {"n":2} /-->3<!-- /wp:a -->4';

	public static function paths(): iterable {
		$set    = static fn ( ...$path ) => static fn ( BlockDelimiter $it ) => $it->set_attribute( $path, '<' );
		$remove = static fn ( ...$path ) => static fn ( BlockDelimiter $it ) => $it->remove_attribute( $path );

		yield 'a nested value' => array( '{"style":{"url":"a","x":{},"r":1.0}}', $set( 'style', 'url' ), '{"style":{"url":"\u003c","x":{},"r":1.0}}' );
		yield 'in a list' => array( '{"a":[ 1.0 , { "b" : 2 } ]}', $set( 'a', 1, 'b' ), '{"a":[ 1.0 , { "b" : "\u003c" } ]}' );
		yield 'at the end of a list' => array( '{"a":[1]}', $set( 'a', 1 ), '{"a":[1,"\u003c"]}' );
		yield 'a missing path' => array( '{"a":{ }}', $set( 'a', 'b', 0, 7 ), '{"a":{"b":[{"7":"\u003c"}]}}' );
		yield 'an object that PHP has written as a list' => array( '{"a":[]}', $set( 'a', 'b' ), '{"a":{"b":"\u003c"}}' );
		yield 'null' => array( '{"a":null}', $set( 'a', 'b' ), '{"a":{"b":"\u003c"}}' );
		yield 'a key with a dot' => array( '{"a.b":1,"a":{"b":2}}', $set( 'a.b' ), '{"a.b":"\u003c","a":{"b":2}}' );
		yield 'a string in the way' => array( '{"a":"{}"}', $set( 'a', 'b' ), null );
		yield 'beyond a list' => array( '{"a":[1]}', $set( 'a', 2 ), null );
		yield 'a name in a list' => array( '{"a":[1]}', $set( 'a', 'b' ), null );
		yield 'removing a nested key' => array( '{"a":{"b":1},"r":1.0}', $remove( 'a', 'b' ), '{"a":{},"r":1.0}' );
		yield 'removing from a list' => array( '{"a":[1,2.0,3]}', $remove( 'a', 0 ), '{"a":[2.0,3]}' );
		yield 'removing what is absent' => array( '{"a":{ }}', $remove( 'a', 'b', 'c' ), null );
	}

	/** @dataProvider paths */
	#[DataProvider( 'paths' )]
	public function test_a_path_of_keys_changes_one_value( string $json, callable $edit, ?string $expected ): void {
		$rewriter = ( new Rewriter() )->on_block( fn ( $it ) => $this->assertSame( null !== $expected, $edit( $it ) ) );

		$this->assertSame( '<!-- wp:a ' . ( $expected ?? $json ) . ' /-->', $rewriter->rewrite( "<!-- wp:a $json /-->" ) );
	}

	public static function bad_paths(): iterable {
		yield 'none' => array( array(), InvalidArgumentException::class );
		yield 'too long' => array( array_fill( 0, 101, 'a' ), InvalidArgumentException::class );
		yield 'no key' => array( array( 'a', null ), TypeError::class );
	}

	/** @dataProvider bad_paths */
	#[DataProvider( 'bad_paths' )]
	public function test_a_bad_path_is_refused( array $path, string $exception ): void {
		$this->expectException( $exception );
		( new Rewriter() )->on_block( static fn ( $it ) => $it->set_attribute( $path, 1 ) )->rewrite( '<!-- wp:a /-->' );
	}

	public function test_a_whole_block_is_read_with_the_edits_inside_it(): void {
		$seen = array();
		( new Rewriter() )
			->on( 'p', static fn ( $p ) => $p->add_class( 'x' ) )
			->on_block( static fn ( $it ) => $it->set_attribute( 'n', 0 ) && $it->before( '[' ), 'b' )
			->on_whole_block( static function ( Block $it ) use ( &$seen ): void {
				$seen[] = array( $it->get_block_type(), $it->get_attributes(), $it->get_inner_html(), $it->get_outer_html() );
			} )
			->rewrite( self::NESTED );

		$inner = '<!-- wp:b {"n":0} --><p class="x">2</p><!-- /wp:b -->';
		$void  = '<!-- wp:a {"n":2} /-->';
		$this->assertSame(
			array(
				array( 'core/b', array( 'n' => 0 ), '<p class="x">2</p>', $inner ),
				array( 'core/a', array( 'n' => 2 ), '', $void ),
				array( 'core/a', array( 'n' => 1 ), "1[$inner{$void}3", "<!-- wp:a {\"n\":1} -->1[$inner{$void}3<!-- /wp:a -->" ),
			),
			$seen
		);
	}

	public static function replacements(): iterable {
		yield 'a pair' => array( '<!-- wp:a --><div>old</div><!-- /wp:a -->', 'AD' );
		yield 'with inner blocks' => array( self::NESTED, 'AD4' );
		yield 'inside another' => array( '<!-- wp:b --><div><!-- wp:a /--></div><!-- /wp:b -->', '<!-- wp:b --><div>AD</div><!-- /wp:b -->' );
		yield 'tags that are not balanced' => array( '<!-- wp:a --><p><b>old<!-- /wp:a -->new', 'ADnew' );
		yield 'a block that is never closed' => array( '<!-- /wp:a --><!-- wp:a -->old', '<!-- /wp:a --><!-- wp:a -->old' );
		yield 'no new tag' => array( '<<!-- wp:a /-->>', '<&#65;D>' );
	}

	/** @dataProvider replacements */
	#[DataProvider( 'replacements' )]
	public function test_a_whole_block_is_replaced( string $html, string $expected ): void {
		$rewriter = ( new Rewriter() )->on_whole_block( static fn ( Block $it ) => $it->replace( 'AD' ), 'a' );

		$this->assertSame( $expected, $rewriter->rewrite( $html ) );
		$this->assertSame( $expected, implode( array_map( $rewriter->write( ... ), str_split( $html ) ) ) . $rewriter->end() );
	}

	public function test_what_is_put_around_its_delimiters_outlasts_a_removed_block(): void {
		$rewriter = ( new Rewriter() )
			->on_block( static fn ( $it ) => $it->before( '(' ) || $it->after( ')' ) )
			->on_whole_block( fn ( Block $it ) => $this->assertTrue( $it->remove() && $it->is_removed() ) );

		$this->assertSame( '()', $rewriter->rewrite( '<!-- wp:a -->old<!-- /wp:a -->' ) );
	}

	public function test_text_cannot_rely_on_an_svg_that_went_with_a_block(): void {
		$this->expectExceptionMessage( 'an earlier edit to SVG' );
		( new Rewriter() )
			->on_whole_block( static fn ( Block $it ) => $it->remove() )
			->on( 'style', static fn ( $style ) => $style->set_inner_text( '<img>' ) )
			->rewrite( '<svg><!-- wp:a --></svg><!-- /wp:a --><style></style>' );
	}

	public function test_a_block_is_held_within_the_limit(): void {
		$this->expectException( LimitException::class );
		( new Rewriter( max_buffered_bytes: 100 ) )->on_whole_block( 'is_object' )->rewrite( '<!-- wp:a -->' . str_repeat( '<br>', 30 ) . '<!-- /wp:a -->' );
	}
}
