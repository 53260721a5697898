<?php

namespace WpHtml\Tests\Rewriter;

use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Corpus;
use WpHtml\Rewriter;

/** @group once */
#[Group( 'once' )]
final class StreamingTest extends TestCase {
	public function test_any_split_of_a_real_page_gives_the_same_output(): void {
		$rewriter = ( new Rewriter() )
			->on( 'a[href]', static fn ( $a ) => $a->add_class( 'link' ) && $a->after( $a->get_xpath(), true ) )
			->on( 'li', static fn ( $li ) => $li->on_end( static fn ( $li ) => $li->set_attribute( 'title', $li->get_text() ) ) )
			->on( 'head, body', static fn ( $it ) => $it->append( '<script></script>' ) )
			->on( 'span', static fn ( $span ) => $span->unwrap() )
			->on_text( static fn ( $text ) => $text->set_text( strrev( $text->get_text() ) ), 'p' )
			->on_comment( static fn ( $comment ) => $comment->remove() );
		foreach ( Corpus::pages() as $name => $html ) {
			$whole = $rewriter->rewrite( $html );
			$this->assertNotSame( $html, $whole );
			foreach ( array( 3, 1021 ) as $length ) {
				$this->assertSame( md5( $whole ), md5( implode( array_map( $rewriter->write( ... ), str_split( $html, $length ) ) ) . $rewriter->end() ), "$name by $length" );
			}
		}
	}

	public function test_output_comes_as_soon_as_no_edit_can_change_it(): void {
		$rewriter = ( new Rewriter() )->on( 'figure', static fn ( $figure ) => $figure->on_end( static fn () => null ) );

		$this->assertSame( '<p>some text', $rewriter->write( '<p>some text<img src="' . str_repeat( 'x', 500 ) ) );
		$this->assertSame( '<img src="' . str_repeat( 'x', 500 ) . '">', $rewriter->write( '"><figure>a' ) );
		$this->assertSame( '<figure>a</figure>b', $rewriter->write( '</figure>b&am' ) );
		$this->assertSame( '&am', $rewriter->end() );
	}

	public function test_it_tells_whether_the_input_ended_inside_a_token(): void {
		$rewriter = new Rewriter();
		$inputs   = array_fill_keys( array( 'a<b c="', 'a</', '<!-- a', '<!doc', '<script>', '<script>a', '<title>a</title ', '<svg><![CDATA[a' ), true )
			+ array_fill_keys( array( '', '<p>a', 'a &amp', '<p>', '<!---->', '<script></script>', '<plaintext><a' ), false );
		foreach ( $inputs as $html => $expected ) {
			$this->assertSame( $html, $rewriter->write( $html ) . $rewriter->end() );
			$this->assertSame( $expected, $rewriter->ended_inside_token(), $html );
		}
	}

	public function test_memory_does_not_grow_with_the_stream(): void {
		$rewriter = ( new Rewriter() )
			->on( 'body, li:nth-of-type(2n)', static fn ( $it ) => $it->append( '.' ) )
			->on( 'a', static fn ( $a ) => $a->on_end( static fn ( $a ) => $a->unwrap() ) );
		$usage    = array();
		for ( $round = 0; $round < 40000; ++$round ) {
			$rewriter->write( "<ul><li><x-$round>text</x-$round><li><a href=$round><b>link</b></a></ul>" );
			$usage[ intdiv( $round, 20000 ) ] = memory_get_usage();
		}
		$this->assertLessThan( 32 << 10, $usage[1] - $usage[0] );
	}
}
