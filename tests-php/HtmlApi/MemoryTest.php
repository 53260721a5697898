<?php

namespace WpHtml\Tests\HtmlApi;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\WordPress;

/** The extension allocates from PHP, so PHP's peak shows any copy of the document, even a brief one. */
final class MemoryTest extends TestCase {
	private const SIZE = 16 << 20;

	public static function creations(): array {
		return array(
			'Tag Processor' => array( 'new WP_HTML_Tag_Processor( $html )' ),
			'subclass'      => array( 'new class( $html ) extends WP_HTML_Tag_Processor { public function next_token(): bool { return strlen( $this->html ) && parent::next_token(); } }' ),
			'fragment'      => array( 'WP_HTML_Processor::create_fragment( $html )' ),
			'document'      => array( 'WP_HTML_Processor::create_full_parser( $html )' ),
		);
	}

	/** @dataProvider creations */
	#[DataProvider( 'creations' )]
	public function test_without_edits_the_document_is_never_copied( string $creation ): void {
		$this->assertLessThan( self::SIZE / 100, $this->growth( "\$p = $creation; \$first = \$p->get_updated_html(); \$p->next_tag( 'p' );" ) );
	}

	public function test_the_measure_sees_a_copy(): void {
		$this->assertGreaterThan( self::SIZE * 0.9, $this->growth( '$p = new WP_HTML_Tag_Processor( $html ); $p->next_tag(); $p->add_class( "a" );' ) );
	}

	/** How far the peak rises during the code and a last get_updated_html(). */
	private function growth( string $code ): int {
		return Php::native()->own_heap()->wordpress()->evaluate(
			WordPress::class . '::require_native( "WP_HTML_Tag_Processor", "WP_HTML_Processor" );
			$html   = str_repeat( "<p>word ", $size / 8 );
			$before = memory_get_peak_usage();
			' . $code . '
			$result = $p->get_updated_html();
			return strlen( $result ) >= $size ? memory_get_peak_usage() - $before : null;',
			array( 'size' => self::SIZE )
		);
	}
}
