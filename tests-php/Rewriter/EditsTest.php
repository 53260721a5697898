<?php

namespace WpHtml\Tests\Rewriter;

use InvalidArgumentException;
use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Element;
use WpHtml\Rewriter;

/** @group once */
#[Group( 'once' )]
final class EditsTest extends TestCase {
	/** The input, a selector, the edit, and the output. */
	public static function edits(): iterable {
		yield 'a new attribute' => array( "<A  HREF='x' >y</A >", 'a', fn ( $a ) => $a->set_attribute( 'title', '"<&' ), "<A title=\"&quot;&lt;&amp;\"  HREF='x' >y</A >" );
		yield 'a changed attribute' => array( '<a id=1 ID=2 x>', 'a', fn ( $a ) => $a->set_attribute( 'Id', 3 ), '<a Id="3" ID=2 x>' );
		yield 'a boolean attribute' => array( '<input a b>', 'input', fn ( $i ) => $i->set_attribute( 'c', true ) && $i->set_attribute( 'a', false ), '<input c b>' );
		yield 'every copy of a removed attribute' => array( '<a x=1 y X=2>', 'a', fn ( $a ) => $a->remove_attribute( 'x' ), '<a y>' );
		yield 'classes' => array( '<p class="a b">', 'p', fn ( $p ) => $p->add_class( 'c a' ) && $p->remove_class( 'b' ), '<p class="a c">' );
		yield 'the last class' => array( '<p class=a>', 'p', fn ( $p ) => $p->remove_class( 'a' ), '<p>' );
		yield 'the order of insertions' => array( '<p>x</p>', 'p', fn ( $p ) => array_map( fn ( $n ) => $p->before( $n ) && $p->after( $n ) && $p->prepend( $n ) && $p->append( $n ), array( '1', '2' ) ), '12<p>21x12</p>21' );
		yield 'text' => array( '<p>x</p>', 'p', fn ( $p ) => $p->append( '<b>&', as_text: true ), '<p>x&lt;b&gt;&amp;</p>' );
		yield 'replace' => array( '<p>a<b>b</b></p>c', 'p', fn ( $p ) => $p->replace( '<hr>' ), '<hr>c' );
		yield 'inner HTML' => array( '<ul><li>a<li>b</ul>', 'ul', fn ( $ul ) => $ul->set_inner_html( '<li>c' ), '<ul><li>c</ul>' );
		yield 'unwrap' => array( '<div><p>a</div>b', 'div', fn ( $div ) => $div->unwrap(), '<p>a</p>b' );
		yield 'unwrapped raw text stays text' => array( '<xmp><i>&amp;</xmp>', 'xmp', fn ( $xmp ) => $xmp->unwrap(), '&lt;i>&amp;amp;' );
		yield 'a removal ends what the start tag ended' => array( '<p>a<div>b</div>c', 'div', fn ( $div ) => $div->remove(), '<p>a</p>c' );
		yield 'a removal makes no tag' => array( '<<b></b>script>', 'b', fn ( $b ) => $b->remove(), '<&#115;cript>' );
		yield 'content for a void element' => array( '<img>', 'img', fn ( $img ) => $img->append( 'x' ) || $img->after( 'y' ), '<img>y' );
		yield 'content for a self-closed element' => array( '<svg><g/><path/></svg>', 'g', fn ( $g ) => $g->append( '<use/>' ), '<svg><g><use/></g><path/></svg>' );
		yield 'the line break after PRE' => array( "<pre>\nx</pre>", 'pre', fn ( $pre ) => $pre->prepend( 'y' ), '<pre>yx</pre>' );
		yield 'a line break for TEXTAREA' => array( '<textarea>x</textarea>', 'textarea', fn ( $t ) => $t->set_inner_text( "\n</textarea>" ), "<textarea>\n\n&lt;/textarea&gt;</textarea>" );
		yield 'JavaScript' => array( '<script>a</script>', 'script', fn ( $s ) => $s->set_inner_text( '"</script>"<1' ), '<script>"</\u0073cript>"<1</script>' );
		yield 'pieces that join up' => array( '<script>"</scr</script>', 'script', fn ( $s ) => $s->append( 'ipt>"' ), '<script>"</\u0073cript>"</script>' );
		yield 'CSS' => array( '<style></style>', 'style', fn ( $s ) => $s->append( 'a>b{content:"</style>"}' ), '<style>a>b{content:"</\73tyle>"}</style>' );
		yield 'an attribute for an implied element' => array( '<table><tr></table>', 'tbody', fn ( $t ) => $t->add_class( 'x' ), '<table><tbody class="x"><tr></table>' );
		yield 'HEAD without tags' => array( '<!doctype html><title>a</title><p>', 'head', fn ( $h ) => $h->append( '<link>' ), '<!doctype html><title>a</title><link><p>' );
		yield 'no HEAD at all' => array( '<html><p>a', 'head', fn ( $h ) => $h->append( '<link>' ), '<html><head><link><p>a' );
		yield 'HEAD that a NOSCRIPT ends' => array( '<head><noscript><img></noscript></head>', 'head', fn ( $h ) => $h->append( '<link>' ), '<head><link><noscript><img></noscript></head>' );
		yield 'no BODY at all' => array( '<title>a</title>', 'body', fn ( $b ) => $b->append( '<script></script>' ), '<title>a</title><body><script></script>' );
		yield 'content after the end of BODY' => array( '<body>a</body>b</body> <!--c-->', 'body', fn ( $b ) => $b->append( 'X' ), '<body>a</body>bX</body> <!--c-->' );
		yield 'input that ends in a tag' => array( '<body><p>a<img src="', 'body', fn ( $b ) => $b->append( 'X' ), '<body><p>a</p>X<img src="' );
		yield 'a byte order mark' => array( "\u{FEFF}<!doctype html><head></head>", 'head', fn ( $h ) => $h->append( '<link>' ), "\u{FEFF}<!doctype html><head><link></head>" );
		yield 'a legacy encoding' => array( "<p title=\xE9>\xE9\r\n", 'p', fn ( $p ) => $p->set_attribute( 'id', $p->get_attribute( 'title' ) ), "<p id=\"\xE9\" title=\xE9>\xE9\r\n" );
		yield 'an edited copy' => array( '<p><b>a<p>b</b>c', 'p + p b', fn ( $b ) => $b->add_class( 'x' ), '<p><b>a<p></b><b class="x">b</b>c' );
		yield 'a start tag that is an end tag' => array( '<select><option>a<select>b', 'select', fn ( $s ) => $s->remove(), 'b' );
		yield 'a NOSCRIPT in HEAD that never ends' => array( '<html><noscript><style>a', 'body', fn ( $b ) => $b->prepend( '<hr>' ), '<html><noscript><style>a</style></noscript><body><hr>' );
		yield 'a new name' => array( '<H2  id=a>x</H2 >', 'h2', fn ( $h ) => $h->set_tag( 'H3' ) && $h->add_class( $h->get_tag() ), '<h3 class="H3"  id=a>x</h3>' );
		yield 'a new name with implied end tags' => array( '<p>a<div><p>b</div><p>c<p>d', 'div, p + div + p', fn ( $it ) => $it->set_tag( 'section' ), '<p>a</p><section><p>b</p></section><section>c</section><p>d' );
		yield 'a new name for formatting that goes on' => array( '<p><b>a<p>b</b>c', 'b', fn ( $b ) => $b->set_tag( 'strong' ), '<p><strong>a</strong><p><strong>b</strong>c' );
		yield 'a new name for a cell' => array( '<table><td>a</table>', 'td', fn ( $td ) => $td->set_tag( 'th' ), '<table><tbody><tr><th>a</th></table>' );
		yield 'a new name for a void element' => array( '<br/>a', 'br', fn ( $br ) => $br->set_tag( 'hr' ), '<hr/>a' );
		yield 'a new name and the line break after PRE' => array( "<pre>\na</pre><div>\nb</div>", 'pre, div', fn ( $it ) => $it->set_tag( 'PRE' === $it->get_tag() ? 'div' : 'pre' ), "<div>a</div><pre>\n\nb</pre>" );
		yield 'a name that is parsed differently' => array( '<p>a</p><style></style>', 'p, style', fn ( $it ) => $it->set_tag( 'img' ) || $it->set_tag( 'script' ) || $it->set_tag( 'td' ), '<p>a</p><style></style>' );
		yield 'a copy whose original is removed' => array( '<div><b>a</div>b', 'div', fn ( $div ) => $div->remove(), '<b>b' );
		yield 'a block that outlasts a removed element' => array( '<b>a<div>b</b>c</div>d', 'b', fn ( $b ) => $b->remove(), '<div>c</div>d' );
	}

	/** @dataProvider edits */
	#[DataProvider( 'edits' )]
	public function test_at_the_start( string $html, string $selector, callable $edit, string $expected ): void {
		$rewriter = ( new Rewriter( scripting: false ) )->on( $selector, $edit );

		$this->assertSame( $expected, $rewriter->rewrite( $html ) );
		$this->assertSame( $expected, implode( array_map( $rewriter->write( ... ), str_split( $html ) ) ) . $rewriter->end() );
	}

	/** @dataProvider edits */
	#[DataProvider( 'edits' )]
	public function test_at_the_end( string $html, string $selector, callable $edit, string $expected ): void {
		$this->test_at_the_start( $html, $selector, fn ( Element $element ) => $element->on_end( $edit ), $expected );
	}

	public function test_formatting_goes_on_although_an_edit_has_spelled_out_its_end(): void {
		$rewriter = ( new Rewriter() )->on( 'i > button', fn ( $button ) => $button->before( 'x' ) );

		$this->assertSame( '<button><i></i></button><i>x<button>', $rewriter->rewrite( '<button><i><button>' ) );
	}

	public static function refused_edits(): iterable {
		yield array( '<p>', fn ( $p ) => $p->set_attribute( 'a b', '' ), '"a b" is not a valid attribute name' );
		yield array( '<script type=text/template></script>', fn ( $s ) => $s->set_inner_text( '</script>' ), 'cannot stand in its element' );
		yield array( '<p>', fn ( $p ) => $p->set_tag( 'a onclick=x' ), 'not a valid tag name' );
		yield array( '<iframe></iframe>', fn ( $i ) => $i->append( '</iframe>', true ), 'cannot stand in its element' );
	}

	/** @dataProvider refused_edits */
	#[DataProvider( 'refused_edits' )]
	public function test_a_refused_edit_throws_and_changes_nothing( string $html, callable $edit, string $message ): void {
		$rewriter = ( new Rewriter( '<body>' ) )->on(
			'*',
			function ( Element $element ) use ( $edit, &$caught ): void {
				try {
					$edit( $element );
				} catch ( InvalidArgumentException $error ) {
					$caught = $error->getMessage();
				}
			}
		);

		$this->assertSame( $html, $rewriter->rewrite( $html ) );
		$this->assertStringContainsString( $message, $caught );
	}

	public function test_late_elements_move_into_head(): void {
		$rewriter = ( new Rewriter() )->hold_head()->on( 'style, [type=importmap]', fn ( $late ) => $late->move_to_head() );

		$this->assertSame( '<head><style>0</style>', $rewriter->write( '<head><style>0</style><script type=module></script></head><body><style>1</style>' ) );
		$this->assertSame( '', $rewriter->write( 'a<script type=importmap>{}</script><style>2</style>' ) );
		$this->assertSame( '<script type=importmap>{}</script><script type=module></script><style>1</style><style>2</style></head><body>a', $rewriter->end() );
	}

	public function test_moving_into_head_must_be_announced(): void {
		$this->expectExceptionMessage( 'Call hold_head()' );
		( new Rewriter() )->on( 'style', fn ( $style ) => $style->move_to_head() )->rewrite( '<p><style></style>' );
	}

	public function test_with_scripting_a_noscript_ends_nothing_and_is_not_visited(): void {
		$rewriter = ( new Rewriter() )->on( 'head, body, img', fn ( $it ) => $it->add_class( 'x' ) && $it->append( '<link>' ) );

		$this->assertSame(
			'<head class="x"><noscript><img></noscript><link></head><body class="x"><link></body>',
			$rewriter->rewrite( '<head><noscript><img></noscript></head><body></body>' )
		);
	}
}
