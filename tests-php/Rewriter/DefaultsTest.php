<?php

declare(strict_types=1);

namespace WpHtml\Tests\Rewriter;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Element;
use WpHtml\Markup;
use WpHtml\Rewriter;
use WpHtml\Text;

use function WpHtml\select;

/**
 * What a rewriter does when its caller has given no option and taken no care.
 *
 * @group once
 */
#[Group( 'once' )]
final class DefaultsTest extends TestCase {
	/** The input goes in whole, and then one byte at a time. */
	private function rewrite( string $html, string $selector, callable $visitor ): string {
		$rewriter = ( new Rewriter() )->on( $selector, $visitor );
		$whole    = $rewriter->rewrite( $html );
		$this->assertSame( $whole, implode( array_map( $rewriter->write( ... ), str_split( $html ) ) ) . $rewriter->end() );
		return $whole;
	}

	public function test_a_noscript_is_read_as_by_a_browser_that_runs_scripts(): void {
		$page = '<head><noscript><img></noscript><meta name=a></head><body><img><noscript><img></noscript>';
		$lazy = static fn ( Element $img ) => $img->after( '<noscript><img></noscript>' );

		$this->assertSame( str_replace( '<body>', '<body>AD', $page ), $this->rewrite( $page, 'body', static fn ( $body ) => $body->prepend( 'AD' ) ) );
		$this->assertSame( str_replace( '<meta name=a>', '', $page ), $this->rewrite( $page, 'head meta', static fn ( $meta ) => $meta->remove() ) );
		$this->assertSame( "$page<noscript><img></noscript>", $this->rewrite( $page, 'img', $lazy ) );
	}

	public static function fragments(): iterable {
		$mark   = static fn ( Element $it ) => $it->add_class( 'x' );
		$remove = static fn ( Element $it ) => $it->remove();
		$frame  = static fn ( Element $it ) => $it->prepend( '[' ) && $it->append( ']' );

		yield 'no invented tags' => array( '<p>a</p>', ':not(pre)', $mark, '<p class="x">a</p>' );
		yield 'not even by name' => array( '<p>a</p>', 'html, head, body, :root, p', $mark, '<p class="x">a</p>' );
		yield 'nor at the end' => array( 'a', 'body', static fn ( Element $it ) => $it->on_end( static fn ( $it ) => $it->set_attribute( 'id', 'a' ) || $it->after( '!' ) ), 'a!' );
		yield 'nothing around the content to remove' => array( 'a<p>b</p>c', '*', $remove, 'ac' );
		yield 'what could be in HEAD' => array( '<style></style><p>a', 'body > *', $mark, '<style class="x"></style><p class="x">a' );
		yield 'no quirks mode for tables' => array( '<p>a<table><tr><td>b</table>', 'p', $remove, '<table><tr><td>b</table>' );
		yield 'no quirks mode for classes' => array( '<p class=A>', '.a', $remove, '<p class=A>' );
		yield 'rows' => array( '<tr><td>1<td>2<tr><td>3', 'tr > td:first-child', $mark, '<tr><td class="x">1<td>2<tr><td class="x">3' );
		yield 'cells' => array( "\u{FEFF}\r\n<!-- a --><td>1</td><td>2</td>", 'td:last-child', $remove, "\u{FEFF}\r\n<!-- a --><td>1</td>" );
		yield 'groups of rows' => array( '<thead><tr><th>1<tbody><tr><td>2', 'tbody tr', $mark, '<thead><tr><th>1<tbody><tr class="x"><td>2' );
		yield 'around a post' => array( '<!-- wp:a --><p>a', 'body', $frame, '[<!-- wp:a --><p>a</p>]' );
		yield 'around nothing' => array( '', 'body', $frame, '[]' );
		yield 'all of a post' => array( '<p>a</p>b', 'body', static fn ( Element $it ) => $it->on_end( static fn ( $it ) => $it->set_inner_text( $it->get_inner_html() ) ), '&lt;p&gt;a&lt;/p&gt;b' );
		yield 'a page after a notice' => array( '<br /><b>Notice</b>: a<!doctype html><body>b</body>', 'body', static fn ( Element $it ) => $it->append( '!' ), '<br /><b>Notice</b>: a<!doctype html><body>b!</body>' );
		yield 'a page after a database error' => array( '<div id=error></div><html><body>b</body>', 'body', static fn ( Element $it ) => $it->append( '!' ), '<div id=error></div><html><body>b!</body>' );
	}

	/** @dataProvider fragments */
	#[DataProvider( 'fragments' )]
	public function test_input_needs_no_context( string $html, string $selector, callable $visitor, string $expected ): void {
		$this->assertSame( $expected, $this->rewrite( $html, $selector, $visitor ) );
	}

	public function test_select_sees_the_same_elements(): void {
		foreach ( array( '<p>a<table><td>b', '<td>1<td><noscript><img></noscript>', '<col><tr>', '<link><p>', '<title></title><p>' ) as $html ) {
			$paths = array();
			( new Rewriter() )->on( '*', static function ( Element $element ) use ( &$paths ): void {
				$paths[] = $element->get_xpath();
			} )->rewrite( $html );

			$this->assertSame( array_map( static fn ( $node ) => $node->get_xpath(), select( $html, '*' ) ), $paths );
		}
	}

	public static function urls(): iterable {
		foreach ( array( 'javascript:x', " \x01JaVa\nScRiPt:x", 'vbscript:x', 'view-source:javascript:x', 'data:text/html,<script>', 'data: Image/SVG+XML ;base64,x' ) as $url ) {
			yield array( '<a>', 'HREF', $url, false );
			yield array( '<iframe></iframe>', 'src', $url, false );
		}
		yield array( '<button>', 'formaction', 'javascript:x', false );
		yield array( '<object>', 'data', 'data:application/xhtml+xml,x', false );
		yield array( '<script></script>', 'src', 'data:,x', false );
		yield array( '<svg><a>', 'xlink:href', 'javascript:x', false );
		yield array( '<svg><animate>', 'values', '#a;javascript:x', false );
		yield array( '<img>', 'srcset', 'a.png 1x, javascript:x 2x', false );
		foreach ( array( 'menu.pdf', '/javascript:x', '#a:b', 'spotify:track:1', 'blob:https://a/1', 'feed:https://a', 'data:text/csv,a', '&#106;avascript:x' ) as $url ) {
			yield array( '<a>', 'href', $url, true );
		}
		yield array( '<img>', 'src', 'data:image/svg+xml,<svg/>', true );
		yield array( '<source>', 'srcset', 'data:image/svg+xml,%3Csvg/%3E 2x', true );
		yield array( '<iframe></iframe>', 'src', 'about:blank', true );
		yield array( '<a>', 'title', 'JavaScript: a guide', true );
		yield array( '<a>', 'onclick', 'go()', true );
	}

	/** @dataProvider urls */
	#[DataProvider( 'urls' )]
	public function test_only_a_url_that_runs_a_script_is_refused( string $html, string $name, string $url, bool $is_written ): void {
		$output = $this->rewrite( $html, ':not(svg)', fn ( Element $it ) => $this->assertSame( $is_written, $it->set_attribute( $name, $url ) ) );

		$this->assertSame( $is_written ? $url : null, select( $output, ':not(svg)' )[0]->get_attribute( $name ) );
	}

	public function test_no_other_edit_makes_such_a_url(): void {
		$svg  = 'data:image/svg+xml,a';
		$wrap = static fn ( Text $it ) => $it->wrap( 0, 1, 'a', array( 'Href' => 'javascript:x' ) ) || $it->wrap( 1, 1, 'a', array( 'href' => 'menu.pdf' ) );

		$this->assertSame( 'a<a href="menu.pdf">b</a>', ( new Rewriter() )->on_text( $wrap )->rewrite( 'ab' ) );
		$this->assertSame( "<img src=\"$svg\">", $this->rewrite( '<img>', 'img', static fn ( $it ) => $it->set_attribute( 'src', $svg ) && $it->set_tag( 'embed' ) ) );
		$this->assertSame( '<embed>', $this->rewrite( '<img>', 'img', static fn ( $it ) => $it->set_tag( 'embed' ) && $it->set_attribute( 'src', $svg ) ) );
	}

	public function test_markup_and_numbers_are_taken_under_strict_types(): void {
		$hr     = Markup::trusted( '<hr>' );
		$around = static function ( $node ) use ( $hr ): void {
			$node->before( $hr );
			$node->after( $hr );
			$node->replace( $hr );
		};
		$rewriter = ( new Rewriter() )->hold_head()
			->on( 'b', $around )
			->on_text( $around )
			->on_comment( $around )
			->on_whole_block( static fn ( $block ) => $block->replace( $hr ) )
			->on( 'div', static fn ( $div ) => $div->set_inner_html( $hr ) && $div->prepend( $hr ) && $div->append( $hr ) && $div->append_to_head( $hr ) )
			->on( 'img', static fn ( $img ) => $img->set_attribute( 'width', 640 ) && $img->set_attribute( 'data-ratio', 1.5 ) );
		$input    = Markup::trusted( '<head></head><b></b>a<!--b--><!-- wp:a /--><div></div><img>' );
		$expected = '<head><hr></head>' . str_repeat( '<hr>', 12 ) . '<div><hr><hr><hr></div><img data-ratio="1.5" width="640">';

		$this->assertSame( $expected, $rewriter->rewrite( $input ) );
		$this->assertSame( $expected, $rewriter->write( $input ) . $rewriter->end() );
	}
}
