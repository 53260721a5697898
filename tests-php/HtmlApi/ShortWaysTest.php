<?php

namespace WpHtml\Tests\HtmlApi;

use PHPUnit\Framework\TestCase;
use WpHtml\Tests\Support\ComparesWithWordPress;

/** What the short ways for a block's HTML take for granted, and must notice when it does not hold. */
final class ShortWaysTest extends TestCase {
	use ComparesWithWordPress;

	public function test_a_tag_is_read_on_from_where_its_edits_make_it_end(): void {
		$code = <<<'PHP'
			mt_srand( 7 );
			$pick   = static fn ( ...$choices ) => $choices[ mt_rand( 0, count( $choices ) - 1 ) ];
			$traces = array();
			for ( $case = 0; $case < 3000; $case++ ) {
				$html = '<' . $pick( 'p', 'div', 'pre', 'my-element' );
				for ( $count = mt_rand( 0, 3 ); $count > 0; $count-- ) {
					$html .= $pick( ' ', ' ', '/', '' ) . $pick( 'a', 'z=1', 'a="b"', '="x>y"', '=', 'class', 'class=one', 'CLASS="two  wp-block-with-a-long-name one"' );
				}
				$p = new WP_HTML_Tag_Processor( $html . $pick( '>', '/>', ' >' ) . 'text"<i>' );
				$p->next_tag();
				for ( $count = mt_rand( 1, 4 ); $count > 0; $count-- ) {
					$name = $pick( 'a', 'z', 'Z', 'class', 'class-a', 'classy', 'data-b', '5', 'href' );
					match ( mt_rand( 0, 3 ) ) {
						0 => $p->set_attribute( $name, $pick( 'v', '', '">', true ) ),
						1 => $p->remove_attribute( $name ),
						2 => $p->add_class( $pick( 'one', 'two', 'new' ) ),
						3 => $p->get_updated_html(),
					};
				}
				$traces[] = array( $p->get_updated_html(), $p->get_attribute_names_with_prefix( '' ), $p->has_self_closing_flag(), $p->next_token(), $p->get_modifiable_text() );
			}
			return $traces;
			PHP;

		$this->assertGreaterThan( 2000, count( array_unique( array_column( $this->on_both_sides( $code ), 0 ) ) ) );
	}

	public function test_quoted_values_leave_the_end_of_any_tag_in_its_place(): void {
		$code = <<<'PHP'
			mt_srand( 8 );
			$pick   = static fn ( ...$choices ) => $choices[ mt_rand( 0, count( $choices ) - 1 ) ];
			$traces = array();
			while ( count( $traces ) < 10000 ) {
				$soup = array_map( static fn () => $pick( 'a', 'b', 'class', ' ', ' ', ' ', '=', '=', '"', "'", '/', '>' ), range( 0, mt_rand( 0, 14 ) ) );
				$p    = new WP_HTML_Tag_Processor( '<p' . implode( $soup ) . '>one">two\'>three' );
				if ( $p->next_tag() ) {
					$p->set_attribute( $pick( 'a', 'b', 'new' ), $pick( '', 'v', '">' ) );
					$pick( true, false ) ? $p->add_class( 'c' ) : $p->set_attribute( $pick( 'a', 'class' ), 'w' );
					$traces[] = array( $p->get_updated_html(), $p->has_self_closing_flag(), $p->next_token(), $p->get_modifiable_text() );
				}
			}
			return $traces;
			PHP;

		$this->assertGreaterThan( 5000, count( array_unique( array_column( $this->on_both_sides( $code ), 0 ) ) ) );
	}

	public function test_a_filter_is_noticed_wherever_it_stands_among_the_hooks(): void {
		$code = <<<'PHP'
			$edit = static function () {
				$p = new WP_HTML_Tag_Processor( '<p>' );
				$p->next_tag();
				$p->set_attribute( 'to', 'a b' );
				return $p->get_updated_html();
			};
			$list    = static fn () => array( 'to' );
			$results = array();
			for ( $count = 0; $count < 200; $count++ ) {
				$results[] = $edit();
				add_filter( 'wp_kses_uri_attributes', $list );
				// Later keys go to the front of their chain.
				array_map( static fn ( $letter ) => add_filter( "$letter$count", $list ), range( 'a', 'z' ) );
				$results[] = $edit();
				remove_filter( 'wp_kses_uri_attributes', $list );
			}
			return array_count_values( $results );
			PHP;

		$this->assertSame( array( '<p to="a b">' => 200, '<p to="http://a%20b">' => 200 ), $this->on_both_sides( $code ) );
	}

	public function test_defaults_that_are_worked_out_at_run_time_reach_each_object(): void {
		$code = <<<'PHP'
			define( 'LATE', str_repeat( 'x', 3 ) );
			eval( 'class Late extends WP_HTML_Tag_Processor { protected $comment_type = LATE; function peek() { return $this->comment_type; } }' );
			return array_map( static fn () => ( new Late( '' ) )->peek() . str_repeat( 'y', 3 ), range( 1, 3 ) );
			PHP;

		$this->assertSame( array_fill( 0, 3, 'xxxyyy' ), $this->on_both_sides( $code ) );
	}
}
