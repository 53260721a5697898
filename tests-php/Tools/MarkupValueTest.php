<?php

declare( strict_types = 1 );

namespace WpHtml\Tests\Tools;

use PHPUnit\Framework\TestCase;
use WpHtml\Markup;
use WpHtml\PHPUnit\AssertsHtml;

use function WpHtml\html;
use function WpHtml\script_tag;

final class MarkupValueTest extends TestCase {
	use AssertsHtml;

	public function test_trusted_markup_goes_into_a_template_as_it_is(): void {
		$parts = array( Markup::trusted( '<p>hi </%name>' ), Markup::trusted( script_tag( 'a( "</%b>" )' ) ) );

		$this->assertSame( '<div><p>hi </%name><script>a( "</%b>" )</script></div>', (string) html( '<div></%parts></div>', compact( 'parts' ) ) );
	}

	public function test_it_compares_by_its_markup(): void {
		$this->assertNotEquals( html( '<p>a' ), html( '<b>z' ) );
		$this->assertEquals( html( '<p>a' ), clone Markup::trusted( '<p>a' ) );
	}

	public function test_it_is_printed_encoded_and_stored_as_its_markup(): void {
		$markup = html( '<p></%a>', array( 'a' => '&' ) );

		$this->assertStringContainsString( '[html] => <p>&amp;', print_r( $markup, true ) );
		$this->assertSame( '["<p>&amp;"]', json_encode( array( $markup ) ) );
		$this->assertSame( '<b><p>&amp;', (string) html( '<b></%0>', array( unserialize( serialize( $markup ) ) ) ) );
	}

	public function test_damaged_stored_markup_is_refused(): void {
		$this->expectException( \UnexpectedValueException::class );
		unserialize( 'O:13:"WpHtml\Markup":1:{s:4:"html";i:1;}' );
	}

	public function test_it_cannot_be_changed(): void {
		$this->expectException( \LogicException::class );
		html( '<p>' )->__unserialize( array( 'html' => '<script>' ) );
	}

	public function test_every_tool_that_takes_html_takes_it(): void {
		$html  = '<style>a</style><p>b c';
		$tools = array(
			'tree'            => array(),
			'normalized_tree' => array(),
			'inner_text'      => array(),
			'word_count'      => array(),
			'select'          => array( 'p' ),
			'truncate'        => array( 1 ),
			'sanitize'        => array(),
			'to_xml'          => array(),
			'unwrap_inline'   => array( 'style' ),
		);
		foreach ( $tools as $name => $rest ) {
			$this->assertEquals( ( "WpHtml\\$name" )( $html, ...$rest ), ( "WpHtml\\$name" )( html( $html ), ...$rest ), $name );
		}
		$this->assertEqualHTML( html( '<p>a' ), html( '<P>a</p>' ) );
		$this->assertNotEqualHTML( html( '<p>a' ), html( '<p>b' ) );
		$this->assertSelectorCount( 1, 'p', html( '<p>a' ) );
	}

	public function test_numbers_are_attribute_values(): void {
		$this->assertSame( '<script a="1" b="0.5"></script>', script_tag( '', array( 'a' => 1, 'b' => 0.5 ) ) );
		$this->assertSame( '<img width="1">', (string) html( '<img width="</%0>">', array( 1 ) ) );
	}
}
