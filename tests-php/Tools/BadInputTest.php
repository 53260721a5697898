<?php

namespace WpHtml\Tests\Tools;

use InvalidArgumentException;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use TypeError;
use WpHtml\EncodingException;
use WpHtml\Harness\Support\Php;
use WpHtml\LimitException;

use function WpHtml\inner_text;
use function WpHtml\script_tag;
use function WpHtml\style_tag;
use function WpHtml\to_xml;
use function WpHtml\tree;
use function WpHtml\unwrap_inline;
use function WpHtml\word_count;

/** @group once */
#[Group( 'once' )]
final class BadInputTest extends TestCase {
	private const PARSERS = array( 'WpHtml\tree', 'WpHtml\normalized_tree', 'WpHtml\inner_text', 'WpHtml\word_count', 'WpHtml\to_xml' );

	public function test_a_byte_order_mark_and_crlf_change_nothing(): void {
		$html = "<pre title='a\nb'>\nc\nd</pre>\n<!-- wp:e\n/-->";
		foreach ( self::PARSERS as $tool ) {
			$this->assertSame( $tool( $html ), $tool( "\u{FEFF}" . str_replace( "\n", "\r\n", $html ) ), $tool );
		}
		$this->assertSame( '<style>a{}</style>', style_tag( "\u{FEFF}a{}" ) );
	}

	public function test_bytes_of_a_legacy_encoding_are_replaced_in_text_and_kept_in_code(): void {
		$this->assertSame( "caf\u{FFFD} noir", inner_text( "<p>caf\xE9 noir" ) );
		$this->assertSame( 2, word_count( "<p>caf\xE9 noir" ) );
		$this->assertSame( "| \"caf\u{FFFD}\"\n", tree( "caf\xE9" ) );
		$this->assertSame( "<p id=\"\u{FFFD}\">\u{FFFD}</p>", to_xml( "<p id=\xE9>\xE9" ) );
		$this->assertSame( "<script>'\xE9'</script>", script_tag( "'\xE9'" ) );
	}

	public function test_wide_encodings_are_refused_by_name(): void {
		$tools = array( ...self::PARSERS, style_tag( ... ), script_tag( ... ), static fn ( $code ) => unwrap_inline( $code, 'style' ) );
		foreach ( array( 'UTF-16LE' => 'v*', 'UTF-16BE' => 'n*', 'UTF-32LE' => 'V*', 'UTF-32BE' => 'N*' ) as $encoding => $format ) {
			foreach ( array( array(), array( 0xFEFF ) ) as $mark ) {
				foreach ( $tools as $tool ) {
					$this->assertThrows( EncodingException::class, $encoding, fn () => $tool( pack( $format, ...$mark, ...unpack( 'C*', '<p>text' ) ) ) );
				}
			}
		}
	}

	public function test_nesting_ends_at_the_stated_depth(): void {
		$this->assertSame( 'a', inner_text( str_repeat( '<div>', 4998 ) . 'a' ) );
		foreach ( self::PARSERS as $tool ) {
			$this->assertThrows( LimitException::class, '5000 deep', fn () => $tool( str_repeat( '<div>', 5000 ) ) );
		}
	}

	public function test_formatting_elements_cannot_multiply_without_end(): void {
		$many_elements   = '<p>' . vsprintf( str_repeat( '<b id=%d>', 1000 ), range( 1, 1000 ) ) . str_repeat( '<p>a', 1000 );
		$many_attributes = '<p><b' . str_repeat( ' a', 100000 ) . '>' . str_repeat( '<p>a', 10000 );
		foreach ( self::PARSERS as $tool ) {
			$this->assertThrows( LimitException::class, 'growth', fn () => $tool( $many_elements ) );
			$this->assertThrows( LimitException::class, 'growth', fn () => $tool( $many_attributes ) );
		}
	}

	public function test_a_blocks_strings_are_refused_before_memory_runs_out(): void {
		$string = '<p><b title=' . str_repeat( 'a', 5000 ) . '>' . str_repeat( '<p>x', 1200 );
		$block  = '<!-- wp:a ' . json_encode( array( 'b' => array_fill( 0, 10, $string ) ) ) . ' /-->';
		$code   = 'try { WpHtml\sanitize( $block ); } catch ( Exception $error ) { return $error::class; }';

		$this->assertSame( LimitException::class, Php::native()->own_heap()->ini( array( 'memory_limit' => '128M' ) )->evaluate( $code, compact( 'block' ) ) );
	}

	public function test_indentation_cannot_grow_without_end(): void {
		$this->assertThrows( LimitException::class, 'longer than', fn () => tree( str_repeat( '<div>', 4000 ) . str_repeat( '<br>', 100000 ) ) );
		$this->assertThrows( LimitException::class, 'longer than', fn () => \WpHtml\normalized_tree( str_repeat( '<!-- wp:a -->', 100000 ) ) );
	}

	public function test_wrong_arguments_are_named(): void {
		foreach ( array( '', 'td', '</td>', '<td>a', '<td' ) as $context ) {
			$this->assertThrows( InvalidArgumentException::class, 'context', fn () => tree( 'a', $context ) );
		}
		foreach ( array( '', 'a b', 'a>', 'a="b"', "a\0" ) as $name ) {
			$this->assertThrows( InvalidArgumentException::class, 'attribute name', fn () => style_tag( '', array( $name => 'c' ) ) );
		}
		$this->assertThrows( InvalidArgumentException::class, 'keys', fn () => script_tag( '', array( 'defer' ) ) );
		$this->assertThrows( InvalidArgumentException::class, 'escape', fn () => script_tag( '</script>', array( 'type' => 'text/html' ) ) );
		$this->assertThrows( InvalidArgumentException::class, '"script" or "style"', fn () => unwrap_inline( '', 'div' ) );
		$this->assertThrows( TypeError::class, 'array given', fn () => style_tag( '', array( 'id' => array() ) ) );
		$this->assertThrows( TypeError::class, 'null given', fn () => inner_text( '', array( null ) ) );
		$this->assertThrows( TypeError::class, '$html', fn () => inner_text( array() ) );
	}

	private function assertThrows( string $class, string $message, callable $action ): void {
		try {
			$action();
		} catch ( \Throwable $thrown ) {
			$this->assertInstanceOf( $class, $thrown, $thrown->getMessage() );
			$this->assertStringContainsString( $message, $thrown->getMessage() );
			return;
		}
		$this->fail( "Nothing was thrown, instead of $class with \"$message\"." );
	}
}
