<?php

namespace WpHtml\Tests\HtmlApi;

use PHPUnit\Framework\TestCase;
use WpHtml\Tests\Support\ComparesWithWordPress;

/** Rare turns of the HTML Processor, which a quick run of random calls does not reach. */
final class SteppingTest extends TestCase {
	use ComparesWithWordPress;

	public function test_a_reprocessed_element_keeps_its_namespace(): void {
		$code = '$p = WP_HTML_Processor::create_fragment( "<svg><desc>" ); $p->next_tag( "desc" ); $p->step( $p::REPROCESS_CURRENT_NODE ); $p->next_token(); return array( $p->get_namespace(), $p->get_current_depth() );';

		$this->assertSame( array( 'svg', 5 ), $this->on_both_sides( $code ) );
	}

	public function test_an_element_that_is_open_twice_has_one_bookmark(): void {
		$code = <<<'PHP'
			class Small extends WP_HTML_Processor {
				const MAX_BOOKMARKS = 9;
			}
			$p = Small::create_fragment( '<o>b' );
			for ( $turn = 0; $turn < 10 && $p->next_tag(); $turn++ ) {
				$p->step( $p::REPROCESS_CURRENT_NODE );
			}
			return array( $p->next_tag( 'a' ), $p->get_last_error() );
			PHP;

		$this->assertSame( array( false, null ), $this->on_both_sides( $code ) );
	}

	public function test_an_image_that_only_reprocessing_renames_stays_open(): void {
		$code = '$p = WP_HTML_Processor::create_full_parser( "<image>a" ); $p->change_parsing_namespace( "svg" ); while ( $p->next_token() && "#text" !== $p->get_token_name() ); return $p->get_breadcrumbs();';

		$this->assertSame( array( 'HTML', 'BODY', 'IMAGE', '#text' ), $this->on_both_sides( $code ) );
	}
}
