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
		$this->assertSame( array(), select( '<tr><td>7', 'td', '<body>' ) );
	}

	private static function tags( array $nodes ): string {
		return implode( ' ', array_map( static fn ( Node $node ) => $node->get_tag(), $nodes ) );
	}

	public function test_only_a_whole_document_has_html_head_and_body(): void {
		$this->assertSame( 'STYLE P', self::tags( select( '<style></style><p>a</p>', '*' ) ) );
		$this->assertSame( 'TR TD TD', self::tags( select( '<tr><td>1<td>2', '*' ) ) );
		$this->assertSame( 'THEAD TR TH TBODY', self::tags( select( '<thead><tr><th>1<tbody>', '*' ) ) );
		$this->assertSame( array(), select( '<p class=A>a<table></table>', 'p table, .a' ) );
		$this->assertSame( 'HTML HEAD BODY P', self::tags( select( '<!doctype html><p>a', '*' ) ) );
		$this->assertSame( 'BODY', self::tags( select( "<br />\n<b>Notice</b>: a<!doctype html><body class=home>", '.home' ) ) );
		$this->assertSame( 2, word_count( '<td>one</td><td>two</td>' ) );
	}

	public function test_the_tree_is_that_of_a_browser_that_runs_scripts(): void {
		$page = '<head><noscript><img></noscript><meta name=a></head><body>a<noscript><p>b &amp; <img></p></noscript>';

		$this->assertSame( 'META', self::tags( select( $page, 'head meta, img' ) ) );
		$this->assertSame( 'IMG META IMG', self::tags( select( $page, 'body meta, img', scripting: false ) ) );
		$this->assertSame( 'B NOSCRIPT', self::tags( select( '<p><b>a<p><noscript>b</noscript>', 'p > *' ) ) );
		$this->assertSame( '<p>b &amp; <img></p>', select( $page, 'body noscript' )[0]->get_text() );
		$this->assertSame( array( "a\n\nb &", "a\n\nb &" ), array( select( $page, 'body' )[0]->inner_text(), inner_text( $page ) ) );
	}

	public function test_child_nodes_are_the_browsers(): void {
		$walk = static function ( Node $node ) use ( &$walk ): string {
			return match ( $node->get_tag() ) {
				'#text' => "'{$node->get_text()}'",
				'#comment' => "!{$node->get_text()}",
				default => $node->get_tag() . '(' . implode( ' ', array_map( $walk, $node->get_child_nodes() ) ) . ')',
			};
		};

		$this->assertSame( "BODY(B('1') P(B('2') '3'))", $walk( select( '<b>1<p>2</b>3</p>', ':root' )[0] ) );
		$this->assertSame( "BODY('a&bc' TABLE() !d TEMPLATE())", $walk( select( 'a&amp;</x>b<table>c</table><!--d--><template>e', ':scope' )[0] ) );
	}

	public function test_a_node_leads_to_its_siblings(): void {
		[ $break ] = select( '<p>id=a  &lt;</x>b<br><!--c--></p>', 'br' );
		$text      = $break->get_previous_sibling();
		$comment   = $break->get_next_sibling();

		$this->assertSame( array( 'id=a  <b', 'id=a  &lt;b', 'id=a <b' ), array( $text->get_text(), $text->get_outer_html(), $text->inner_text() ) );
		$this->assertSame( array( 'start' => 3, 'content_start' => 3, 'content_end' => 18, 'end' => 18 ), $text->get_offsets() );
		$this->assertSame( array( '<!--c-->', '', './*[1][self::p]/comment()[1]' ), array( $comment->get_outer_html(), $comment->inner_text(), $comment->get_xpath() ) );
		$this->assertSame( array( null, null, null ), array( $text->get_previous_sibling(), $comment->get_next_sibling(), $text->get_attribute( 'id' ) ) );
		$this->assertSame( array( false, array(), 'P' ), array( $text->matches( '*' ), $text->select( '*' ), $text->closest( '*' )->get_tag() ) );
		$this->assertTrue( $text->get_next_sibling() == $break ); // phpcs:ignore Universal.Operators.StrictComparisons
	}

	public function test_nodes_compare_and_print_as_values(): void {
		[ $first, $second ] = select( '<li>a</li><li>a</li>', 'li' );

		$this->assertNotEquals( $first, $second );
		$this->assertEquals( $second, $first->get_next_sibling() );
		$this->assertNotEquals( $first, select( '<li>b</li>', 'li' )[0] );
		$this->assertStringContainsString( '[outer_html] => <li>a</li>', print_r( $first, true ) );
	}

	public function test_a_long_tag_answers_as_a_short_one(): void {
		foreach ( array( '', str_repeat( 'x', 5000 ) ) as $padding ) {
			[ $node ] = select( "<html><svg A=&lt; a=2 b viewbox='' class='C d' title='$padding'>", 'svg' );

			$this->assertSame( array( '<', true, '', null ), array_map( $node->get_attribute( ... ), array( 'a', 'B', 'viewBox', 'c' ) ) );
			$this->assertSame( array( true, true, false ), array_map( $node->has_class( ... ), array( 'c', 'D', 'e' ) ) );
		}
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
		select( '<p>', 'p' )[0]->matches( 'a:hover' );
	}

	public function test_the_deepest_selector_on_the_deepest_tree_fits_a_fibers_stack(): void {
		$count = static fn () => count( select( str_repeat( '<div>', 4990 ), str_repeat( 'div ', 90 ) . ':has(div div)' ) );
		$fiber = new \Fiber( $count );
		$fiber->start();

		$this->assertSame( 4898, $fiber->getReturn() );
	}
}
