<?php

namespace WpHtml\Tests\Tools;

use PHPUnit\Framework\TestCase;
use WpHtml\Element;
use WpHtml\Node;
use WpHtml\Rewriter;
use WpHtml\SelectorException;

use function WpHtml\inner_text;
use function WpHtml\select;
use function WpHtml\word_count;

final class SelectTest extends TestCase {
	public function test_a_node_leads_to_its_relatives(): void {
		[ $last ] = select( '<ul class=menu><li>a<li>b <a href="/?a&amp;b">c</a></ul>', 'li:last-child' );
		[ $link ] = $last->select( ':scope > a' );

		$this->assertSame( '<li>b <a href="/?a&amp;b">c</a>', $last->get_outer_html() );
		$this->assertSame( array( 'c', '/?a&b' ), array( $link->get_inner_html(), $link->get_attribute( 'href' ) ) );
		$this->assertTrue( $link->matches( '.menu :only-child' ) );
		$this->assertFalse( $link->matches( 'li' ) );
		$this->assertSame( 1, array_search( $last, $link->closest( 'ul' )->get_children(), false ) );
		$this->assertSame( 'b c', $link->get_parent()->inner_text() );
		$this->assertSame( 'b', $last->inner_text( except: 'ul a' ) );
		$this->assertNull( $link->closest( 'ol' ) );
	}

	public function test_a_fragment_ends_at_its_context(): void {
		[ $row ] = select( '<tr><td>7', 'tbody > tr', '<tbody>' );

		$this->assertNull( $row->get_parent() );
		$this->assertNull( $row->closest( 'tbody' ) );
		$this->assertSame( array(), select( '<tr><td>7', 'td' ) );
	}

	public function test_the_getters_answer_as_the_rewriters_do(): void {
		$html = '<!doctype html><html lang=en><title>a &lt;</title><body><P Class="b A b" DATA-x hidden=\'\' data-y=&lt;>c<br><x:y>d</x:y>'
			. '<table><td>e</table><svg viewBox=0><foreignObject/></svg></body></html>';
		$read = static fn ( Element|Node $it ) => array(
			$it->get_tag(),
			$it->get_namespace(),
			$it->has_start_tag(),
			$it->get_offsets(),
			$it->get_breadcrumbs(),
			$it->get_xpath(),
			array_map( $it->get_attribute( ... ), array( 'data-X', 'hidden', 'data-y', 'viewbox' ) ),
			$it->get_attribute_names_with_prefix( 'DATA-' ),
			array( $it->has_class( 'A' ), $it->has_class( 'a' ), $it->class_list() ),
			$it->get_text(),
		);

		$expected = array();
		$note     = static function ( Element $element ) use ( &$expected, $read ): void {
			$expected[ $element->get_xpath() ] = $read( $element );
		};
		( new Rewriter() )->on( '*', static fn ( Element $element ) => $element->on_end( $note ) )->rewrite( $html );

		$nodes = select( $html, '*' );
		$this->assertCount( 13, $nodes );
		foreach ( $nodes as $node ) {
			$this->assertSame( $expected[ $node->get_xpath() ], $read( $node ) );
		}
	}

	public function test_except_leaves_elements_out_of_the_text_and_the_count(): void {
		$this->assertSame( 'a', inner_text( 'a<sup class=fn>1</sup>', except: '.fn' ) );
		$this->assertSame( 2, word_count( '<p>a [b] c<pre>d e</pre>', array( 'b' ), 'p + pre:last-child' ) );
	}

	public function test_a_bad_selector_is_named(): void {
		$this->expectException( SelectorException::class );
		$this->expectExceptionMessage( 'In the selector "a:hover", ":hover" is not supported.' );
		select( '', 'html' )[0]->matches( 'a:hover' );
	}

	public function test_the_deepest_selector_on_the_deepest_tree_fits_a_fibers_stack(): void {
		$count = static fn () => count( select( str_repeat( '<div>', 4990 ), str_repeat( 'div ', 90 ) . ':has(div div)' ) );
		$fiber = new \Fiber( $count );
		$fiber->start();

		$this->assertSame( 4898, $fiber->getReturn() );
	}
}
