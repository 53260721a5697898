<?php

namespace WpHtml\Tests\Rewriter;

use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Php;
use WpHtml\LimitException;
use WpHtml\Rewriter;

/**
 * Inputs that would cost out of proportion to their size. `bin/bench scaling` measures them.
 *
 * @group once
 */
#[Group( 'once' )]
final class GrowthTest extends TestCase {
	public function test_a_long_tag_is_not_matched_again_for_any_number_of_copies(): void {
		$html = '<p><a class="' . str_repeat( 'a', 120000 ) . '">' . str_repeat( '<p>x', 30000 );
		$this->assertSame( $html, ( new Rewriter() )->on( 'b.zz', 'strlen' )->rewrite( $html ) );

		$this->expectException( LimitException::class );
		( new Rewriter() )->on( '.zz', 'strlen' )->rewrite( $html );
	}

	public function test_a_page_whose_copies_would_use_up_the_memory_goes_out(): void {
		$result = Php::native()->own_heap()->ini( array( 'memory_limit' => '128M' ) )->run(
			'( new WpHtml\Rewriter() )->on( "a", fn ( $a ) => $a->set_attribute( "rel", "me" ) )->attach();
			echo "<p><a title=\"", str_repeat( "t", 16000 ), "\">", str_repeat( "<p>x", 5000 );'
		);

		$this->assertSame( 5001, substr_count( $result->stdout, '<p>' ) );
		$this->assertStringEndsWith( str_repeat( '<p>x', 4000 ), $result->stdout );
		$this->assertStringContainsString( 'LimitException', $result->stderr );
	}

	public function test_reading_the_same_content_for_thousands_of_ancestors_is_refused(): void {
		$this->expectException( LimitException::class );
		$this->expectExceptionMessage( 'over and over' );
		( new Rewriter() )
			->on( 'div', static fn ( $div ) => $div->on_end( static fn ( $div ) => $div->get_inner_html() ) )
			->rewrite( str_repeat( '<div>', 4000 ) . str_repeat( 'x', 200000 ) );
	}

	public function test_editing_thousands_of_ancestors_at_their_ends_is_not(): void {
		$text     = str_repeat( 'x', 400000 );
		$rewriter = ( new Rewriter() )->on( 'div', static fn ( $div ) => $div->on_end( static fn ( $div ) => $div->add_class( 'a' ) ) );

		$this->assertSame( md5( str_repeat( '<div class="a">', 4000 ) . $text ), md5( $rewriter->rewrite( str_repeat( '<div>', 4000 ) . $text ) ) );
	}

	public function test_many_edits_to_one_element(): void {
		$numbers = range( 1, 4000 );
		$edit    = static function ( $p ) use ( $numbers ): void {
			foreach ( $numbers as $number ) {
				$p->remove_class( "a$number" ) && $p->add_class( "b$number" ) && $p->prepend( "$number," ) && $p->after( "$number," );
			}
		};
		$reverse = implode( ',', array_reverse( $numbers ) ) . ',';

		$this->assertSame(
			'<p class="b' . implode( ' b', $numbers ) . "\">$reverse</p>$reverse",
			( new Rewriter() )->on( 'p', $edit )->rewrite( '<p class="a' . implode( ' a', $numbers ) . '"></p>' )
		);
	}

	public function test_a_long_search_that_ignores_case(): void {
		$value = str_repeat( 'A', 400000 );
		$this->expectOutputString( 'b' );
		( new Rewriter( '<body>' ) )->on( '[t*="' . str_repeat( 'a', 20000 ) . 'b" i]', static fn ( $it ) => print $it->get_attribute( 'id' ) )->rewrite( "<p id=a t=$value><p id=b t={$value}B>" );
	}

	public function test_matching_that_takes_too_long_gets_the_ordinary_time_out(): void {
		$result = Php::native()->run(
			'$rewriter = ( new WpHtml\Rewriter( "<body>" ) )->on( "p" . str_repeat( ":not(.zz)", 20000 ), "strlen" );
			set_time_limit( 1 );
			$rewriter->rewrite( "<p class=\"" . str_repeat( "a ", 200000 ) . "\">" );'
		);

		$this->assertSame( 255, $result->status );
		$this->assertStringContainsString( 'Maximum execution time of 1 second exceeded', $result->stderr );
	}

	public function test_text_that_no_visitor_gets_notices_the_time_limit(): void {
		$result = Php::native()->ini( array( 'hard_timeout' => '1', 'memory_limit' => '-1' ) )->run(
			'$rewriter = new WpHtml\Rewriter( "<frameset>" );
			$chunk    = str_repeat( "<", 100000000 );
			set_time_limit( 1 );
			while ( true ) {
				$rewriter->write( $chunk );
			}'
		);

		$this->assertSame( 255, $result->status );
		$this->assertStringContainsString( 'Maximum execution time of 1 second exceeded', $result->stderr );
	}

	public function test_text_that_is_cut_into_many_pieces_streams_as_it_is_rewritten(): void {
		foreach ( array( '<p><template><col>', '<frameset>' ) as $place ) {
			$html     = $place . str_repeat( '<', 100000 ) . '</template>';
			$rewriter = ( new Rewriter() )->on_text( 'is_object' );

			$this->assertSame( md5( $html ), md5( $rewriter->write( $html ) . $rewriter->end() ) );
		}
	}

	public function test_the_text_of_nested_elements_counts_towards_the_limits_of_the_document(): void {
		$formatting = implode( array_map( static fn ( $id ) => "<b id=$id>", range( 1, 200 ) ) );

		$this->expectException( LimitException::class );
		( new Rewriter() )
			->on( 'div', static fn ( $div ) => $div->on_end( static fn ( $div ) => $div->inner_text() ) )
			->rewrite( str_repeat( '<div>', 300 ) . "<p>$formatting" . str_repeat( '<p>x', 400 ) );
	}
}
