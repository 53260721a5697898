<?php

namespace WpHtml\Tests\Tools;

use InvalidArgumentException;
use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\TestCase;
use WpHtml\EncodingException;
use WpHtml\LimitException;

use function WpHtml\html;
use function WpHtml\map_srcset;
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

	public static function refusals(): iterable {
		$endless   = array();
		$endless[] = &$endless;
		yield array( static fn () => html( '<p></%a>' ), InvalidArgumentException::class, '</%a> at line 1, column 4 has no value' );
		yield array( static fn () => html( '<p onclick="</%a>">', array( 'a' => 1 ) ), InvalidArgumentException::class, 'event handler (onclick)' );
		yield array( static fn () => html( '</%a>', array( 'a' => new \stdClass() ) ), \TypeError::class, '</%a> must be text, markup or a list' );
		yield array( static fn () => html( '</%a>', array( 'a' => $endless ) ), LimitException::class, 'nested more than 32 deep' );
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
		$this->assertSame( "\u{FEFF}<p>caf\xE9", truncate( "\u{FEFF}<p>caf\xE9", 1 ) );
	}

	public function test_a_page_is_read_in_the_encoding_that_it_declares(): void {
		$this->assertSame( '<meta charset=iso-8859-15><p>€', to_utf8( "<meta charset=iso-8859-15><p>\xA4" ) );
		$this->assertSame( 'café', to_utf8( "caf\xE9", 'text/html; charset=ISO-8859-1' ) );
	}
}
