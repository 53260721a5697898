<?php

namespace WpHtml\Tests\Rewriter;

use InvalidArgumentException;
use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\Attributes\TestWithJson;
use PHPUnit\Framework\TestCase;
use WpHtml\BlockDelimiter;
use WpHtml\Rewriter;
use WpHtml\Text;

/** @group once */
#[Group( 'once' )]
final class LeafEditsTest extends TestCase {
	private static function link_tea( Text $text ): void {
		for ( $at = 0; false !== ( $at = strpos( $text->get_text(), 'tea', $at ) ); $at += 3 ) {
			$text->wrap( $at, 3, 'a', array( 'href' => '?a&b' ) );
		}
	}

	public static function texts(): iterable {
		yield 'exceptions' => array( '<h2>tea</h2><p>tea</p><a><b>tea</b></a>', '<h2>tea</h2><p>{tea}</p><a><b>tea</b></a>' );
		yield 'spellings' => array( "&copy;\r\nt&#101;a &#91;teatea&lt", "&copy;\r\n{t&#101;a} &#91;{tea}{tea}&lt" );
		yield 'a legacy encoding' => array( "\xE9tea\xA9", "\xE9{tea}\xA9" );
		yield 'no place for a link' => array( '<select><option>tea</select><svg><style>tea</style></svg>', '<select><option>tea</select><svg><style>tea</style></svg>' );
		yield 'CDATA' => array( '<svg><text><![CDATA[<tea]]>', '<svg><text>&lt;{tea}' );
	}

	/** @dataProvider texts */
	#[DataProvider( 'texts' )]
	public function test_a_term_is_linked( string $html, string $expected ): void {
		$this->assertSame(
			strtr( $expected, array( '{' => '<a href="?a&amp;b">', '}' => '</a>' ) ),
			( new Rewriter( '<body>' ) )->on_text( self::link_tea( ... ), except: 'a, h2, code' )->rewrite( $html )
		);
	}

	public function test_wrappers_do_not_overlap_and_follow_a_later_change(): void {
		$rewriter = ( new Rewriter( '<body>' ) )
			->on_text( fn ( Text $it ) => $this->assertSame( array( true, false, false, false ), array( $it->wrap( 4, 5, 'b' ), $it->wrap( 0, 5, 'i' ), $it->wrap( 0, 0, 'i' ), $it->wrap( 0, 1, 'script' ) ) ) )
			->on_text( static fn ( Text $it ) => $it->set_text( str_replace( '(c)', '©', $it->get_text() ) ) );

		$this->assertSame( '© <b>green</b> ©', $rewriter->rewrite( '(c) green (c)' ) );
	}

	/**
	 * @testWith [0, 1, "b"]
	 *           [0, 4, "b"]
	 *           [-1, 1, "b"]
	 *           [2, -1, "b"]
	 *           [0, 2, "b><script"]
	 */
	#[TestWithJson( '[0, 1, "b"]' )]
	#[TestWithJson( '[0, 4, "b"]' )]
	#[TestWithJson( '[-1, 1, "b"]' )]
	#[TestWithJson( '[2, -1, "b"]' )]
	#[TestWithJson( '[0, 2, "b><script"]' )]
	public function test_a_bad_range_or_name_is_refused( int $offset, int $length, string $tag ): void {
		$this->expectException( InvalidArgumentException::class );
		( new Rewriter() )->on_text( static fn ( Text $it ) => $it->wrap( $offset, $length, $tag ) )->rewrite( 'éa' );
	}

	public static function blocks(): iterable {
		$set    = static fn ( $value ) => static fn ( BlockDelimiter $it ) => $it->set_attribute( 'id', $value );
		$remove = static fn ( BlockDelimiter $it ) => $it->remove_attribute( 'id' );

		yield 'one value' => array( '{"id":1,"style":{},"ratio":1.0} ', $set( 2 ), '{"id":2,"style":{},"ratio":1.0} ' );
		yield 'blank space and nested keys' => array( "{ \"a\": {\"id\":1},\r\n\"\\u0069d\" : [1] } ", $set( null ), "{ \"a\": {\"id\":1},\r\n\"\\u0069d\" : null } " );
		yield 'a new key' => array( '{"a":"}"} ', $set( array( 'é/' ) ), '{"a":"}","id":["é/"]} ' );
		yield 'the first key' => array( '', $set( '--><"\\&' ), '{"id":"\u002d\u002d\u003e\u003c\u0022\u005c\u0026"} ' );
		yield 'a repeated key' => array( '{"id":1,"a":2,"id":3} ', $remove, '{"a":2} ' );
		yield 'the last key' => array( '{"id":1} ', $remove, '' );
		yield 'an absent key' => array( '{ } ', $remove, '{ } ' );
		yield 'invalid JSON' => array( '{"id":1,} ', $set( 2 ), '{"id":1,} ' );
	}

	/** @dataProvider blocks */
	#[DataProvider( 'blocks' )]
	public function test_one_attribute_of_a_block_changes( string $json, callable $edit, string $expected ): void {
		$read     = array();
		$rewriter = ( new Rewriter( '<body>' ) )->on_block( $edit )->on_block(
			static function ( BlockDelimiter $it ) use ( &$read ): void {
				$read[] = $it->get_attributes();
			}
		);

		$this->assertSame( "<!-- wp:a $expected/--><!-- wp:b $expected--><!-- /wp:b -->", $rewriter->rewrite( "<!-- wp:a $json/--><!-- wp:b $json--><!-- /wp:b -->" ) );
		$this->assertSame( json_decode( $expected ?: '{}', true ), $read[0] );
	}

	public function test_the_text_that_a_reader_sees_in_an_element(): void {
		$this->expectOutputString( "a b!\n\nc|x  y|" );
		( new Rewriter( '<body>' ) )
			->on( 'div, pre', static fn ( $it ) => $it->on_end( static fn ( $it ) => print $it->inner_text( array( 'tea' ), except: '.fn' ) . '|' ) )
			->on( 'b', static fn ( $b ) => $b->append( '!' ) )
			->rewrite( '<div>a<sup class=fn>1</sup>  [tea]<b>b</b><script>s</script><p>c</div><pre>x  y</pre>' );
	}
}
