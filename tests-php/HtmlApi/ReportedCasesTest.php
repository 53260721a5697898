<?php

namespace WpHtml\Tests\HtmlApi;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\TestCase;
use WpHtml\Tests\Support\ComparesWithWordPress;

/** Problems that WordPress's users have reported. Its classes must go on having them. */
final class ReportedCasesTest extends TestCase {
	use ComparesWithWordPress;

	public function test_a_class_with_references_is_escaped_once_however_often_it_is_edited(): void {
		$code = <<<'PHP'
			$html = '<ul class="[&>li]:mt-2">';
			foreach ( array( 'a', 'b', 'c' ) as $class ) {
				$p = new WP_HTML_Tag_Processor( $html );
				$p->next_tag();
				$p->add_class( $class );
				$html = $p->get_updated_html();
			}
			return $html;
			PHP;

		$this->assertSame( '<ul class="[&amp;&gt;li]:mt-2 a b c">', $this->on_both_sides( $code ) );
	}

	public static function addresses(): array {
		return array(
			'a data URL is refused'         => array( 'src', 'data:image/gif;base64,R0lG', array( false, '<x>' ) ),
			'a relative URL becomes a host' => array( 'href', 'menu.pdf', array( true, '<x href="http://menu.pdf">' ) ),
		);
	}

	/** @dataProvider addresses */
	#[DataProvider( 'addresses' )]
	public function test_addresses_go_through_esc_url( string $name, string $value, array $expected ): void {
		$code = <<<'PHP'
			$p = new WP_HTML_Tag_Processor( '<x>' );
			$p->next_tag();
			return array( $p->set_attribute( $name, $value ), $p->get_updated_html() );
			PHP;

		$this->assertSame( $expected, $this->on_both_sides( $code, compact( 'name', 'value' ) ) );
	}

	public function test_a_bookmark_before_the_first_token_throws(): void {
		$code = <<<'PHP'
			try {
				( new WP_HTML_Tag_Processor( '<p>' ) )->set_bookmark( 'start' );
			} catch ( Throwable $error ) {
				return $error::class;
			}
			PHP;

		$this->assertSame( 'TypeError', $this->on_both_sides( $code ) );
	}

	public function test_looking_ahead_and_seeking_back_works_a_thousand_times(): void {
		$code = <<<'PHP'
			$p     = new WP_HTML_Tag_Processor( str_repeat( '<p><img>', 1100 ) );
			$seeks = 0;
			while ( $p->next_tag( 'p' ) ) {
				$p->set_bookmark( 'parent' );
				$p->next_tag();
				$seeks += (int) $p->seek( 'parent' );
			}
			return array( $seeks, did_action( 'doing_it_wrong_run' ) );
			PHP;

		$this->assertSame( array( 1000, 100 ), $this->on_both_sides( $code ) );
	}

	public static function unsupported_markup(): array {
		return array(
			'formatting that reopens' => array( 'create_fragment', '<ul><li><i>tea<li>milk</ul>', 'milk' ),
			'misnested formatting'    => array( 'create_fragment', '<a href="/x"><div>card</a> tail</div>', '</a>' ),
			'text in a table'         => array( 'create_fragment', '<table><tr><td>1</td></tr>&nbsp;</table><p>end</p>', '&nbsp;' ),
			'a page cache\'s comment' => array( 'create_full_parser', '<html><body></body></html><!-- cached -->', '<!-- cached -->' ),
		);
	}

	/** @dataProvider unsupported_markup */
	#[DataProvider( 'unsupported_markup' )]
	public function test_the_html_processor_stops( string $factory, string $html, string $token ): void {
		$code = <<<'PHP'
			$p = WP_HTML_Processor::$factory( $html );
			while ( $p->next_token() );
			return array( $p->get_last_error(), $p->get_unsupported_exception()->token );
			PHP;

		$this->assertSame( array( 'unsupported', $token ), $this->on_both_sides( $code, compact( 'factory', 'html' ) ) );
	}

	public function test_the_closer_of_body_cannot_be_bookmarked(): void {
		$code = <<<'PHP'
			$results = array();
			foreach ( array( '<body><p>a</p></body>', '<body><p>a</p>' ) as $html ) {
				$p = WP_HTML_Processor::create_full_parser( $html );
				while ( $p->next_token() ) {
					if ( 'BODY' === $p->get_tag() && $p->is_tag_closer() ) {
						$results[] = $p->set_bookmark( 'end' );
					}
				}
			}
			return $results;
			PHP;

		$this->assertSame( array( false, false ), $this->on_both_sides( $code ) );
	}

	public function test_the_tag_processor_reports_no_implied_closer(): void {
		$code = <<<'PHP'
			$p    = new WP_HTML_Tag_Processor( '<section><p>one</section><img>' );
			$tags = array();
			while ( $p->next_tag( array( 'tag_closers' => 'visit' ) ) ) {
				$tags[] = ( $p->is_tag_closer() ? '/' : '' ) . $p->get_tag();
			}
			return $tags;
			PHP;

		$this->assertSame( array( 'SECTION', 'P', '/SECTION', 'IMG' ), $this->on_both_sides( $code ) );
	}

	public function test_a_fragment_has_no_context_but_body(): void {
		$this->assertNull( $this->on_both_sides( 'return WP_HTML_Processor::create_fragment( "<tr><td>7</td></tr>", "<tbody>" );' ) );
	}
}
