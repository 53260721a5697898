<?php

namespace WpHtml\Tests\Rewriter;

use InvalidArgumentException;
use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Rewriter;

/**
 * Text stays text, and what an edit does not touch keeps its bytes.
 *
 * @group once
 */
#[Group( 'once' )]
final class TextTest extends TestCase {
	private const BREAKOUT = '</noscript><img src=x>';

	private static function on( string $selector, callable $visitor ): Rewriter {
		return ( new Rewriter( '<body>', scripting: false ) )->on( $selector, $visitor );
	}

	private static function replacing( string $old, string $new, ?string $within = null ): Rewriter {
		$replace = static fn ( $it ) => $it->set_text( str_replace( $old, $new, $it->get_text() ) );
		return ( new Rewriter( '<body>', scripting: false ) )->on_text( $replace, $within )->on_comment( $replace );
	}

	/** A rewriter, the input, and the output. */
	public static function written(): iterable {
		$in_two_calls = static fn ( $it ) => $it->append( '</nos', true ) && $it->append( 'cript><img src=x>', true );
		$as_text      = static fn ( $text ) => static fn ( $it ) => $it->set_inner_text( $text );

		yield 'two pieces in a NOSCRIPT' => array( self::on( 'style', $in_two_calls ), '<noscript><style></style>', '<noscript><style></\6eoscript><img src=x></style>' );
		yield 'style_tag()' => array( self::on( 'noscript', static fn ( $it ) => $it->append( \WpHtml\style_tag( self::BREAKOUT ) ) ), '<noscript>', '<noscript><style></\6eoscript><img src=x></style>' );
		yield 'script_tag()' => array( self::on( 'noscript', static fn ( $it ) => $it->append( \WpHtml\script_tag( self::BREAKOUT ) ) ), '<noscript>', '<noscript><script></\u006eoscript><img src=x></script>' );
		yield 'a carriage return' => array( self::on( 'p, textarea', $as_text( "a\rb" ) ), '<p></p><textarea></textarea>', '<p>a&#13;b</p><textarea>a&#13;b</textarea>' );
		yield 'no NOSCRIPT to end' => array( self::on( 'xmp, iframe', $as_text( '</noscript>' ) ), '<noscript></noscript><xmp></xmp><iframe></iframe>', '<noscript></noscript><xmp></noscript></xmp><iframe></noscript></iframe>' );
		yield 'a comment outside NOSCRIPT' => array( self::replacing( 'a', 'b' ), "<!--a\r\n</noscript>-->", "<!--b\r\n</noscript>-->" );
		yield 'unwrapping that comes too late' => array(
			self::on( 'desc', static fn ( $it ) => $it->on_end( static fn ( $it ) => $it->unwrap() ) )->on( 'style', $as_text( '<img src=x>' ) ),
			'<svg><desc><style></style>',
			'<svg><desc><style><img src=x></style>',
		);
		yield 'an escaped shortcode' => array( self::replacing( '(c)', '©' ), '<p>(c) &#91;hi&#93;</p>', '<p>© &#91;hi&#93;</p>' );
		yield 'between two changes' => array( self::replacing( '(c)', '©' ), '(c) &#91;hi&#93; [b] &copy; (c)', '© &#91;hi&#93; [b] &copy; ©' );
		yield 'text that moves' => array( self::replacing( '[a] and so on', 'and so on [a]' ), '&#91;a&#93; and so on', 'and so on &#91;a&#93;' );
		yield 'Windows-1252' => array( self::replacing( 'x', 'y' ), "caf\xE9 &copy; x", "caf\xE9 &copy; y" );
		yield 'line endings in a script' => array( self::replacing( 'b', 'c', 'script' ), "<script>a\r\nb\r\n</script>", "<script>a\r\nc\r\n</script>" );
		yield 'CDATA' => array( self::replacing( 'b', 'c' ), '<svg><![CDATA[a>b]]>', '<svg><![CDATA[a>c]]>' );
		yield 'an attribute' => array(
			self::on( 'img', static fn ( $it ) => $it->set_attribute( 'alt', $it->get_attribute( 'alt' ) . '=' ) && $it->add_class( 'b' ) ),
			"<img alt='\xE9 &#91;a&#93; &copy' class=caf&eacute;>",
			"<img alt=\"\xE9 &#91;a&#93; &copy;=\" class=\"caf&eacute; b\">",
		);
	}

	/** @dataProvider written */
	#[DataProvider( 'written' )]
	public function test_what_is_written( Rewriter $rewriter, string $html, string $expected ): void {
		$this->assertSame( $expected, $rewriter->rewrite( $html ) );
		$this->assertSame( $expected, implode( array_map( $rewriter->write( ... ), str_split( $html ) ) ) . $rewriter->end() );
	}

	/** A rewriter, the input, and part of the message. */
	public static function refused(): iterable {
		yield 'a comment in a NOSCRIPT' => array( self::replacing( 'a', self::BREAKOUT ), '<noscript><!--a-->', 'end the NOSCRIPT' );
		yield 'a NOSCRIPT that only scripting keeps open' => array( self::replacing( 'a', self::BREAKOUT ), '<p><noscript></p><!--a-->', 'end the NOSCRIPT' );
		yield 'raw text without escapes' => array( self::on( 'xmp', static fn ( $it ) => $it->append( self::BREAKOUT, true ) ), '<noscript><xmp></xmp>', 'cannot stand' );
		yield 'pieces without escapes' => array( self::on( 'xmp', static fn ( $it ) => $it->append( 'mp>', true ) ), '<xmp></x</xmp>', 'cannot stand' );
		yield 'a STYLE that is no longer HTML' => array(
			self::on( 'desc', static fn ( $it ) => $it->unwrap() )->on( 'style', static fn ( $it ) => $it->set_inner_text( '<img src=x>' ) ),
			'<svg><desc><style></style>',
			'an earlier edit to SVG',
		);
	}

	/** @dataProvider refused */
	#[DataProvider( 'refused' )]
	public function test_what_is_refused( Rewriter $rewriter, string $html, string $message ): void {
		$this->expectException( InvalidArgumentException::class );
		$this->expectExceptionMessage( $message );
		$rewriter->rewrite( $html );
	}
}
