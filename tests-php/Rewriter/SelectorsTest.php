<?php

namespace WpHtml\Tests\Rewriter;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\Attributes\RequiresPhp;
use PHPUnit\Framework\Attributes\RequiresPhpExtension;
use PHPUnit\Framework\TestCase;
use WpHtml\Element;
use WpHtml\Harness\Support\Corpus;
use WpHtml\Rewriter;
use WpHtml\SelectorException;

/**
 * @group once
 * @group each-php
 */
#[Group( 'once' )]
#[Group( 'each-php' )]
final class SelectorsTest extends TestCase {
	/** None has `:is()` left of a descendant combinator, where the DOM misses matches. */
	private const SELECTORS = array(
		'*', 'a', 'IMG', 'p', 'li', 'tbody', 'svg', 'path', 'head > *', 'body > *', ':root', 'noscript *', 'template', 'template *',
		'[id]', '#content', '.wp-block-group', 'a[href]', '[rel=stylesheet]', '[rel="STYLESHEET" i]', '[class~=menu-item]',
		'[lang|=en]', '[href^=http]', '[src$=".js"]', '[href*="/20"]', '[class=""]', 'h1, h2, h3, a',
		'img:not([loading])', ':not(div, span, a)', 'a:not(li > *)', ':is(ul, ol) > li', 'li:is(nav *, :first-child) > a', 'a:where(h2 > *, .url)',
		'div p', 'div div div a', 'ul > li > a', 'picture > img', 'h2 + p', 'li + li', 'p ~ p', 'meta ~ link', 'div > * + * a',
		':first-child', 'li:nth-child(2n)', ':nth-child(3)', ':nth-child(-n+2)', 'tr:nth-child(odd) > td',
		':first-of-type', 'p:nth-of-type(2)', 'div:nth-of-type(2n+1) > :nth-of-type(2)',
		'li:last-child', 'a, figure:has(img)', 'p:only-of-type > a', ':nth-last-child(2)', 'h2:has(+ p)',
	);

	public static function pages(): iterable {
		foreach ( Corpus::pages() + array( 'the posts' => '<body>' . implode( Corpus::posts() ) ) as $name => $html ) {
			yield $name => array( $html );
		}
	}

	/**
	 * @dataProvider pages
	 * @requires PHP >= 8.4
	 * @requires extension dom
	 */
	#[DataProvider( 'pages' )]
	#[RequiresPhp( '>= 8.4.0' )]
	#[RequiresPhpExtension( 'dom' )]
	public function test_matches_are_those_of_the_dom( string $html ): void {
		$document = \Dom\HTMLDocument::createFromString( $html, LIBXML_NOERROR, 'UTF-8' );
		$rewriter = new Rewriter( scripting: false );
		$expected = array();
		$actual   = array_fill_keys( self::SELECTORS, 0 );
		foreach ( self::SELECTORS as $selector ) {
			$expected[ $selector ] = $document->querySelectorAll( $selector )->length;
			$rewriter->on(
				$selector,
				static function () use ( &$actual, $selector ): void {
					++$actual[ $selector ];
				}
			);
		}

		$this->assertSame( $html, $rewriter->rewrite( $html ) );
		$this->assertSame( $expected, $actual );
	}

	/**
	 * @dataProvider pages
	 * @requires PHP >= 8.4
	 * @requires extension dom
	 */
	#[DataProvider( 'pages' )]
	#[RequiresPhp( '>= 8.4.0' )]
	#[RequiresPhpExtension( 'dom' )]
	public function test_an_xpath_finds_its_element_in_the_dom( string $html ): void {
		$xpath    = new \Dom\XPath( \Dom\HTMLDocument::createFromString( $html, LIBXML_NOERROR | \Dom\HTML_NO_DEFAULT_NS, 'UTF-8' ) );
		$expected = array();
		$actual   = array();
		$visitor  = static function ( Element $element ) use ( $xpath, &$expected, &$actual ): void {
			$found      = $xpath->query( $element->get_xpath() )->item( 0 );
			$expected[] = array( strtoupper( $found->localName ), $found->getAttribute( 'class' ) ?? '', $found->textContent );
			$actual[]   = array( $element->get_tag(), (string) $element->get_attribute( 'class' ), $element->get_text() );
		};
		( new Rewriter( scripting: false ) )->on( 'head, a, h2, li, td', static fn ( $element ) => $element->on_end( $visitor ) )->rewrite( $html );

		$this->assertNotEmpty( $actual );
		$this->assertSame( $expected, $actual );
	}

	/** The `id` of each match. These run on every PHP. */
	public static function small_cases(): iterable {
		yield array( 'P#a.x', '<p id=a class="y x"><p id=b class=x>', 'a' );
		yield array( '.X', '<html><p id=a class=x>', 'a' );
		yield array( '.X', '<!doctype html><p id=a class=x>', '' );
		yield array( '[t="a&b"], [t|=c], [t~=d]', '<i id=a t="a&amp;b"><i id=b t=c-1><i id=c t="x d"><i id=d t=cd>', 'abc' );
		yield array( '[t^=a][t$=c][t*=B i]', '<i id=a t=abc><i id=b t=ac>', 'a' );
		yield array( 'ul > li + li', '<ul><li id=a><li id=b><ol><li id=c><li id=d></ul>', 'b' );
		yield array( 'h2 ~ p:not(:is(.x, :nth-of-type(4)))', '<p id=a><h2></h2><p id=b><p id=c class=x><p id=d><p id=e>', 'be' );
		yield array( ':is(nav li, footer) a', '<nav><a id=a></a><li><b><a id=b></a></b></nav><footer><a id=c></a><nav><li><a id=d>', 'bcd' );
		yield array( '.no, .b, #\\&, [x], #e\\ f', str_repeat( '<i id=a class="' . str_repeat( 'c ', 15 ) . "  b\"><i id=b class='a\nb'><i id=&amp;><i id=c class=bb><i id=d X><i id='e f'>", 2 ), 'ab&de fab&de f' );
		yield array( 'tbody > tr > :first-child', '<table><td id=a><td id=b><tr><td id=c>', 'ac' );
		yield array( 'body > img, table img', '<table><img id=a><td><img id=b>', 'ab' );
		yield array( 'my-el :nth-child(even)', '<MY-EL><br id=a><br id=b></my-el><br id=c>', 'b' );
		yield array( 'li:last-child', '<ul><li id=a>a<li id=b>b</ul>', 'b' );
		yield array( 'b, figure:has(> img)', "\u{FEFF}<figure id=a><p><img></figure><figure id=b><img></figure><b id=c>", 'bc' );
		yield array( 'p:empty, td:only-child', '<td><p id=a></p><p id=b>x</p><table><td id=c><tr><td id=d><td>', 'ac' );
		yield array( 'p:last-of-type > b', '<p><b id=a>x<p>y', 'a' );
		yield array( 'svg foreignObject > p', '<svg><foreignobject><p id=a></p></foreignobject><p id=b>', 'a' );
	}

	/** @dataProvider small_cases */
	#[DataProvider( 'small_cases' )]
	public function test_small_cases( string $selector, string $html, string $expected ): void {
		$this->expectOutputString( $expected );
		( new Rewriter() )->on( $selector, static fn ( $it ) => print $it->get_attribute( 'id' ) )->rewrite( $html );
	}

	public function test_a_selector_that_looks_ahead_holds_the_document_back_within_the_limit(): void {
		$rewriter = ( new Rewriter( '<ul>', max_buffered_bytes: 20 ) )->on( 'li:last-child', static fn ( $li ) => $li->add_class( 'x' ) );

		$this->assertSame( array( '', '', '<li>a<li class="x">b' ), array( $rewriter->write( '<li>a' ), $rewriter->write( '<li>b' ), $rewriter->end() ) );
		$this->expectException( \WpHtml\LimitException::class );
		$rewriter->write( str_repeat( '<li>', 6 ) );
	}

	public function test_looking_ahead_follows_the_options(): void {
		$html = '<div id=a><noscript><img id=b></noscript></div><template><p id=c></template><p id=d>';
		$this->expectOutputString( 'ad|cd|' );
		foreach ( array( new Rewriter( scripting: false ), new Rewriter( visit_templates: true ) ) as $rewriter ) {
			$rewriter->on( 'div:has(img), p:last-child', static fn ( $it ) => print $it->get_attribute( 'id' ) )->rewrite( $html );
			echo '|';
		}
	}

	public static function refused(): iterable {
		yield array( 'li:last-child:hover', '":hover" is not supported' );
		yield array( 'a:hover b', '":hover" is not supported' );
		yield array( 'p::before', '"::before" is not supported' );
		yield array( 'a [href=/x] b', '"[href=/x]" is not valid' );
		yield array( 'div >', '">" is not valid' );
		yield array( '', 'is not valid' );
		yield array( "\xFF", 'UTF-8' );
		yield array( str_repeat( ':not(', 100000 ), 'too many' );
		yield array( str_repeat( 'a ', 100000 ), 'too many' );
	}

	/** @dataProvider refused */
	#[DataProvider( 'refused' )]
	public function test_a_refusal_names_the_part_and_leaves_the_rewriter_usable( string $selector, string $message ): void {
		$rewriter = new Rewriter();
		try {
			$rewriter->on( $selector, static fn ( $it ) => $it->remove() );
			$this->fail( 'The selector was accepted.' );
		} catch ( SelectorException $error ) {
			$this->assertStringContainsString( $message, $error->getMessage() );
		}
		$this->assertSame( '<a>x</a>', $rewriter->on( 'a', static fn ( $a ) => $a->append( 'x' ) )->rewrite( '<a></a>' ) );
	}
}
