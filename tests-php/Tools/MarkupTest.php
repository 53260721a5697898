<?php

namespace WpHtml\Tests\Tools;

use InvalidArgumentException;
use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\TestCase;
use WpHtml\EncodingException;
use WpHtml\LimitException;

use function WpHtml\html;
use function WpHtml\map_srcset;
use function WpHtml\select;
use function WpHtml\to_utf8;
use function WpHtml\truncate;

final class MarkupTest extends TestCase {
	public function test_templates_nest_and_everything_else_is_text(): void {
		$text  = new class() {
			public function __toString(): string {
				return '<b>';
			}
		};
		$items = array( html( '<li></%0>', array( 'a&b' ) ), null, array( $text, 1.5, 0 ), (string) html( '<br>' ) );
		$list  = html( '<ul a="</%yes>" b="</%no>" c="</%none>"></%items></ul>', array( 'yes' => true, 'no' => false, 'none' => null, 'items' => $items ) );

		$this->assertInstanceOf( \Stringable::class, $list );
		$this->assertSame( '<ul a><li>a&amp;b&lt;b&gt;1.50&lt;br&gt;</ul>', (string) $list );
	}

	public function test_an_array_with_keys_is_json_in_an_attribute(): void {
		$attribute = static fn ( string $template, mixed $a ) => select( html( "<p data-b='$template'>", compact( 'a' ) ), 'p' )[0]->get_attribute( 'data-b' );

		$this->assertSame( '{"open":false,"id":7}', $attribute( '</%a>', array( 'open' => false, 'id' => 7 ) ) );
		$this->assertSame( '[{"c":"\'é/"}]', $attribute( '</%a>', array( array( 'c' => "'é/" ) ) ) );
		$this->assertSame( 'c d', $attribute( '</%a>', array_filter( array( 'c', '', 'd' ) ) ) );
		foreach ( array( 7, false, null, '1,"d":"', array( 1, 2 ) ) as $value ) {
			$this->assertSame( array( 'c' => $value ), json_decode( $attribute( '{"c": </%a>}', $value ), true ) );
		}
		$this->assertSame( '<br><hr>', (string) html( '</%a>', array( 'a' => array( 'b' => html( '<br>' ), 'c' => html( '<hr>' ) ) ) ) );
	}

	public function test_a_boolean_is_spelled_out_where_the_attribute_needs_that(): void {
		$this->assertSame( '<b aria-expanded="false">', (string) html( '<b aria-expanded="</%o>" hidden="</%o>">', array( 'o' => false ) ) );
		$this->assertSame( '<b aria-expanded="true" hidden>', (string) html( '<b aria-expanded="</%o>" hidden="</%o>">', array( 'o' => true ) ) );
	}

	public static function refusals(): iterable {
		$endless   = array();
		$endless[] = &$endless;
		yield array( static fn () => html( '<p></%a>' ), InvalidArgumentException::class, '</%a> at line 1, column 4 has no value' );
		yield array( static fn () => html( '<p onclick="</%a>">', array( 'a' => 1 ) ), InvalidArgumentException::class, 'event handler (onclick)' );
		yield array( static fn () => html( '</%a>', array( 'a' => new \stdClass() ) ), \TypeError::class, '</%a> must be text, markup or a list' );
		yield array( static fn () => html( '</%a>', array( 'a' => $endless ) ), LimitException::class, 'nested more than 32 deep' );
		yield array( static fn () => html( '<p id="</%a>">', array( 'a' => $endless ) ), LimitException::class, 'nested more than 32 deep' );
		yield array( static fn () => html( '</%a>', array( 'a' => array( 'open' => false, 'id' => 7 ) ) ), InvalidArgumentException::class, '</%a> has keys' );
		yield array( static fn () => html( '<p class="</%a>">', array( 'a' => array( 'open' => false ) ) ), InvalidArgumentException::class, '</%a> has keys' );
		yield array( static fn () => html( '<p id="</%a>">', array( 'a' => array( 'b' => NAN ) ) ), InvalidArgumentException::class, 'cannot be written as JSON' );
		yield array( static fn () => truncate( 'a', -1 ), InvalidArgumentException::class, 'negative' );
		yield array( static fn () => to_utf8( "caf\xE9" ), EncodingException::class, 'Name the encoding' );
		yield array( static fn () => map_srcset( 'a 1x', static fn () => array() ), \TypeError::class, 'The new URL must be of type string' );
	}

	/** @dataProvider refusals */
	#[DataProvider( 'refusals' )]
	public function test_a_refusal_says_what_is_wrong( \Closure $call, string $class, string $message ): void {
		$this->expectException( $class );
		$this->expectExceptionMessage( $message );
		$call();
	}

	public function test_truncate_ends_with_text_or_markup(): void {
		$html = '<p>One <b>two three four</b></p>';

		$this->assertSame( '<p>One <b>two three…</b></p>', truncate( $html, 3 ) );
		$this->assertSame( '<p>One &gt;</p>', truncate( $html, 1, ' >' ) );
		$this->assertSame( '<p>One<br></p>', truncate( $html, 1, more: html( '<br>' ) ) );
		$this->assertSame( 'A [gallery ids="1,2"] 50%…', truncate( 'A [gallery ids="1,2"] 50% rise', 2, shortcodes: array( 'gallery' ) ) );
		$this->assertSame( "\u{FEFF}<p>caf\xE9", truncate( "\u{FEFF}<p>caf\xE9", 1 ) );
	}

	public function test_a_page_is_read_in_the_encoding_that_it_declares(): void {
		$this->assertSame( '<meta charset=iso-8859-15><p>€', to_utf8( "<meta charset=iso-8859-15><p>\xA4" ) );
		$this->assertSame( 'café', to_utf8( "caf\xE9", 'text/html; charset=ISO-8859-1' ) );
	}
}
