<?php

namespace WpHtml\Tests\Rewriter;

use InvalidArgumentException;
use LogicException;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\BlockDelimiter;
use WpHtml\Comment;
use WpHtml\Element;
use WpHtml\Rewriter;
use WpHtml\Text;

/** @group once */
#[Group( 'once' )]
final class VisitorsTest extends TestCase {
	private array $seen = array();

	/** A visitor that notes what $read gives. */
	private function noting( callable $read ): callable {
		return fn ( $node ) => $this->seen[] = $read( $node );
	}

	public function test_visitors_run_in_the_order_of_the_document_and_then_of_adding(): void {
		$rewriter = ( new Rewriter( '<body>' ) )
			->on_block( $this->noting( fn ( BlockDelimiter $it ) => $it->get_block_type() ) )
			->on( 'p', $this->noting( fn ( Element $it ) => $it->set_attribute( 'id', 'x' ) ) )
			->on_text( $this->noting( fn ( Text $it ) => $it->get_text() ) )
			->on_comment( $this->noting( fn ( Comment $it ) => $it->get_text() ) )
			->on( '*', $this->noting( fn ( Element $it ) => $it->get_tag() . $it->get_attribute( 'id' ) ) )
			->on( '#x', $this->noting( fn () => 'a selector saw an edit' ) );

		$rewriter->rewrite( '<!-- wp:a /--><p>&lt;<!--b--><br>' );
		$this->assertSame( array( 'core/a', ' wp:a /', true, 'Px', '<', 'b', 'BR' ), $this->seen );
	}

	public function test_more_selectors_than_one_automaton_holds(): void {
		$rewriter = new Rewriter();
		for ( $number = 0; $number < 200; ++$number ) {
			$rewriter->on( "div > .c$number", $this->noting( fn () => $number ) );
		}
		$rewriter->rewrite( '<div><p class="c199 c0 c70"></div><p class=c5>' );
		$this->assertSame( array( 0, 70, 199 ), $this->seen );
	}

	public function test_what_an_element_tells(): void {
		$read = fn ( Element $it ) => array( $it->get_namespace(), $it->get_attribute_names_with_prefix( 'Data-' ), $it->class_list(), $it->has_class( 'b' ), $it->get_attribute( 'data-x' ), $it->get_attribute( 'no' ), $it->get_xpath() );
		( new Rewriter() )->on( 'a', $this->noting( $read ) )->rewrite( '<body><br><svg><a DATA-X class="a b a" data-y="1">' );

		$this->assertSame( array( array( 'svg', array( 'data-x', 'data-y' ), array( 'a', 'b' ), true, true, null, '/*[1][self::html]/*[2][self::body]/*[2]/*[1]' ) ), $this->seen );
	}

	public function test_breadcrumbs_outlast_the_input_that_they_came_from(): void {
		$rewriter = ( new Rewriter( '<body>' ) )->on( 'img', $this->noting( fn ( $it ) => array_map( 'array_values', $it->get_breadcrumbs() ) ) );
		$rewriter->write( '<hr><div id="a&amp;" hidden>' );
		for ( $count = 0; $count < 5000; ++$count ) {
			$rewriter->write( '<p>text</p>' );
		}
		$rewriter->write( '<img>' );

		$this->assertSame( array( array( array( 'DIV', 2, array( 'id' => 'a&', 'hidden' => true ) ), array( 'IMG', 5001, array() ) ) ), $this->seen );
	}

	public function test_the_end_of_an_element_shows_its_edited_content(): void {
		$read = fn ( Element $it ) => array( $it->get_inner_html(), $it->get_outer_html(), $it->get_text(), array_values( $it->get_offsets() ) );
		( new Rewriter() )
			->on( 'li', fn ( $li ) => $li->on_end( $this->noting( $read ) ) )
			->on( 'b', fn ( $b ) => $b->append( '!' ) )
			->rewrite( '<ul><li>a&amp;<b>b</b><li id=x>c</li></ul>' );

		$this->assertSame(
			array(
				array( 'a&amp;<b>b!</b>', '<li>a&amp;<b>b!</b></li>', 'a&b!', array( 4, 8, 22, 22 ) ),
				array( 'c', '<li id=x>c</li>', 'c', array( 22, 31, 32, 37 ) ),
			),
			$this->seen
		);
	}

	public function test_content_is_not_known_at_the_start(): void {
		$this->expectExceptionObject( new LogicException( 'on_end()' ) );
		( new Rewriter() )->on( 'p', fn ( $p ) => $p->get_text() )->rewrite( '<p>' );
	}

	public function test_removed_content_and_templates_are_not_visited(): void {
		foreach ( array( false, true ) as $visit_templates ) {
			( new Rewriter( visit_templates: $visit_templates ) )
				->on( 'div', fn ( $div ) => $div->remove() )
				->on( 'b', $this->noting( fn ( $b ) => $b->get_attribute( 'id' ) ) )
				->rewrite( '<div><b id=removed></b></div><template><b id=template></b></template><b id=plain>' );
		}
		$this->assertSame( array( 'plain', 'template', 'plain' ), $this->seen );
	}

	public function test_text_is_edited_as_text(): void {
		$rewriter = ( new Rewriter() )
			->on_text( fn ( Text $it ) => $it->set_text( "<{$it->get_text()}" ), '.on, title' )
			->on_text( fn ( Text $it ) => $it->after( '"</script>"' ), 'script' )
			->on_text( $this->noting( fn ( Text $it ) => $it->get_text() ) );

		$this->assertSame(
			'<title>&lt;t</title>a<p class=on><b>&lt;&#38;</b><script>s"</\u0073cript>"</script>',
			$rewriter->rewrite( '<title>t</title>a<p class=on><b>&#38;</b><script>s</script>' )
		);
		$this->assertSame( array( 'a', '<&' ), $this->seen );
	}

	public function test_comments_and_blocks(): void {
		$rewriter = ( new Rewriter( '<body>' ) )
			->on_comment( fn ( Comment $it ) => $it->set_text( 'new' ), 'p' )
			->on_block( $this->noting( fn ( $it ) => array( $it->get_delimiter_type(), $it->get_attributes() ) ) )
			->on_block( fn ( BlockDelimiter $it ) => $it->remove(), 'core/b' );

		$this->assertSame(
			'<p><!--new--></p><!-- wp:c/d {"a"} /-->',
			$rewriter->rewrite( '<!-- wp:b {"a":[1]} --><p><!--old--></p><!-- /wp:b --><!-- wp:c/d {"a"} /-->' )
		);
		$this->assertSame( array( array( 'opener', array( 'a' => array( 1 ) ) ), array( 'closer', array() ), array( 'void', null ) ), $this->seen );
	}

	public function test_a_comment_cannot_be_ended_from_inside(): void {
		$this->expectException( InvalidArgumentException::class );
		( new Rewriter() )->on_comment( fn ( $it ) => $it->set_text( '--><b>' ) )->rewrite( '<!--a-->' );
	}

	public function test_an_error_handler_lets_the_other_visitors_go_on(): void {
		$rewriter = ( new Rewriter( '<body>' ) )
			->on( 'p', fn () => throw new LogicException( 'start' ) )
			->on( 'p', fn ( $p ) => $p->on_end( fn () => throw new \Error( 'end' ) ) )
			->on( 'p', fn ( $p ) => $p->add_class( 'x' ) )
			->on_error( $this->noting( fn ( $error ) => $error->getMessage() ) );

		$this->assertSame( '<p class="x"></p><p class="x">', $rewriter->rewrite( '<p></p><p>' ) );
		$this->assertSame( array( 'start', 'end', 'start', 'end' ), $this->seen );

		$this->expectExceptionMessage( 'start' );
		$rewriter->on_error( fn ( $error ) => throw $error )->rewrite( '<p>' );
	}

	public function test_selectors_see_the_context_of_a_fragment(): void {
		( new Rewriter( '<ul class=menu>' ) )->on( '.menu > li, ul', $this->noting( fn ( $it ) => $it->get_xpath() ) )->rewrite( '<li><li>' );
		$this->assertSame( array( './*[1][self::li]', './*[2][self::li]' ), $this->seen );
	}
}
