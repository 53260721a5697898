<?php

namespace WpHtml\Tests\Rewriter;

use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Element;
use WpHtml\Rewriter;

/**
 * Inputs on which people have reported trouble with WordPress's processors.
 *
 * @group once
 */
#[Group( 'once' )]
final class ReportedCasesTest extends TestCase {
	private static function rewrite( string $html, string $selector, callable $visitor ): string {
		return ( new Rewriter() )->on( $selector, $visitor )->rewrite( $html );
	}

	/** Each element's path, without HTML and BODY. The input must come out as it went in. */
	private function paths( string $html, string $context = '<body>' ): array {
		$visitor = static function ( Element $element ) use ( &$paths ): void {
			$paths[] = implode( '>', array_column( $element->get_breadcrumbs(), 'tag' ) );
		};
		$this->assertSame( $html, ( new Rewriter( $context ) )->on( '*', $visitor )->rewrite( $html ) );
		return $paths;
	}

	public function test_classes_with_special_characters_survive_several_passes(): void {
		$html = '<ul class="[&>li]:mt-2">';
		foreach ( array( 'a', 'b', 'c' ) as $class ) {
			$html = self::rewrite( $html, 'ul', static fn ( $ul ) => $ul->add_class( $class ) );
		}
		$this->assertSame( '<ul class="[&amp;&gt;li]:mt-2 a b c">', $html );
	}

	public function test_urls_are_written_as_given(): void {
		$this->assertSame( '<img src="data:image/gif;base64,R0lG">', self::rewrite( '<img>', 'img', static fn ( $img ) => $img->set_attribute( 'src', 'data:image/gif;base64,R0lG' ) ) );
		$this->assertSame( '<a href="menu.pdf">', self::rewrite( '<a>', 'a', static fn ( $a ) => $a->set_attribute( 'href', 'menu.pdf' ) ) );
	}

	public function test_any_number_of_elements_are_decided_from_their_children(): void {
		$decide = static fn ( $picture ) => str_contains( $picture->get_inner_html(), 'avif' ) && $picture->add_class( 'modern' );
		$this->assertSame(
			str_repeat( '<picture class="modern"><source type=image/avif><img></picture><picture><img></picture>', 1100 ),
			self::rewrite( str_repeat( '<picture><source type=image/avif><img></picture><picture><img></picture>', 1100 ), 'picture', static fn ( $picture ) => $picture->on_end( $decide ) )
		);
	}

	public function test_unclosed_formatting_goes_on_in_the_next_item(): void {
		$this->assertSame( array( 'UL', 'UL>LI', 'UL>LI>I', 'UL>LI', 'UL>LI>I' ), $this->paths( '<ul><li><i>tea<li>milk</ul>' ) );
	}

	public function test_a_link_that_ends_inside_its_block(): void {
		$html = '<a href="/x"><div>card</a> tail</div>';
		// The DIV is visited where it opens. The repair then moves it out of the link, and puts a copy of that inside.
		$this->assertSame( array( 'A', 'A>DIV', 'DIV>A' ), $this->paths( $html ) );
		$this->assertSame(
			\WpHtml\tree( '<a rel="me" href="/x"></a><div><a rel="me" href="/x">card</a> tail!</div>' ),
			\WpHtml\tree( self::rewrite( $html, 'a, div', static fn ( $it ) => 'A' === $it->get_tag() ? $it->set_attribute( 'rel', 'me' ) : $it->append( '!' ) ) )
		);
	}

	public function test_text_between_table_rows(): void {
		$this->assertSame( array( 'TABLE', 'TABLE>TBODY', 'TABLE>TBODY>TR', 'TABLE>TBODY>TR>TD', 'P' ), $this->paths( '<table><tr><td>1</td></tr>&nbsp;</table><p>end</p>' ) );
	}

	public function test_a_comment_after_the_end_of_html(): void {
		$html = "<html><body></body></html>\n<!-- cached -->";
		$this->expectOutputString( ' cached ' );
		$this->assertSame( $html, ( new Rewriter() )->on_comment( static fn ( $comment ) => print $comment->get_text() )->rewrite( $html ) );
	}

	public function test_appending_to_body_with_and_without_its_end_tag(): void {
		$append = static fn ( $body ) => $body->append( '<hr>' );
		$this->assertSame( "<body><p>a</p><hr></body>\n</html>\n", self::rewrite( "<body><p>a</p></body>\n</html>\n", 'body', $append ) );
		$this->assertSame( '<body><p>a</p><hr></html>', self::rewrite( '<body><p>a</html>', 'body', $append ) );
		$this->assertSame( '<body><p>a</p><hr>', self::rewrite( '<body><p>a', 'body', $append ) );
	}

	public function test_an_end_tag_closes_the_paragraph_inside(): void {
		$this->assertSame( array( 'SECTION', 'SECTION>P', 'IMG' ), $this->paths( '<section><p>one</section><img>' ) );
	}

	public function test_a_body_that_opens_before_its_tag(): void {
		$html = '<!doctype html><head><div></div></head><body class="home"><img>';
		$this->assertSame(
			\WpHtml\tree( '<!doctype html><body class="home js"><div></div><img class="js">', null ),
			\WpHtml\tree( self::rewrite( $html, 'body, body.home img', static fn ( $it ) => $it->add_class( 'js' ) ), null )
		);
	}

	public function test_a_notice_before_the_doctype(): void {
		$this->assertSame(
			'<html class="no-js js">Notice: x<!doctype html><html class="no-js js">',
			self::rewrite( 'Notice: x<!doctype html><html class="no-js">', 'html', static fn ( $it ) => $it->add_class( 'js' ) )
		);
	}

	public function test_a_row_in_a_table_body(): void {
		$this->assertSame( array( 'TR', 'TR>TD' ), $this->paths( '<tr><td>7</td></tr>', '<tbody>' ) );
	}

	public function test_code_is_visited_as_text_only_where_the_selector_names_its_element(): void {
		$html  = '<div class=c><script class=c>js</script><style>css</style><textarea>field</textarea>'
			. '<svg><style>svg-css</style><script>svg-js</script><title>tip</title></svg>words</div>';
		$texts = static function ( ?string $within ) use ( $html ): string {
			$seen = array();
			( new Rewriter() )->on_text( static function ( $text ) use ( &$seen ): void {
				$seen[] = $text->get_text();
			}, $within )->rewrite( $html );
			return implode( ' ', $seen );
		};

		$this->assertSame( 'tip words', $texts( null ) );
		$this->assertSame( 'tip words', $texts( '.c, *, :not(script)' ) );
		$this->assertSame( 'tip', $texts( '.c *' ) );
		$this->assertSame( 'tip', $texts( 'script#other, .c *, style:empty' ) );
		$this->assertSame( 'css svg-css', $texts( 'style' ) );
		$this->assertSame( 'js field', $texts( '.c > :is(script, textarea):not(:last-child)' ) );
	}
}
