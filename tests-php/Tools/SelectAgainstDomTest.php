<?php

namespace WpHtml\Tests\Tools;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\Attributes\RequiresPhp;
use PHPUnit\Framework\Attributes\RequiresPhpExtension;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Corpus;
use WpHtml\Node;

use function WpHtml\select;

/**
 * @group each-php
 * @requires PHP >= 8.4
 * @requires extension dom
 */
#[Group( 'each-php' )]
#[RequiresPhp( '>= 8.4.0' )]
#[RequiresPhpExtension( 'dom' )]
final class SelectAgainstDomTest extends TestCase {
	private const SELECTORS = array(
		'*', 'a', 'svg path', ':root', 'head > *', '[id]', '.wp-block-group', '[rel="STYLESHEET" i]', '[href*="/20"]', '[lang|=en]',
		'div p', 'ul > li > a', 'h2 + p', 'p ~ p', 'div > * + * a', 'a:not(li > *)', ':is(ul, ol) > li', 'h1, h2, a',
		':first-child', 'li:last-child', ':only-child', ':nth-child(3)', ':nth-last-child(2n)', 'p:last-of-type', ':only-of-type',
		'div:nth-of-type(2n+1)', 'li:nth-last-of-type(-n+2)', 'li:nth-child(2 of [class])', 'div:empty', 'p:not(:empty)',
		'li:has(a)', 'div:has(> p)', 'h2:has(+ p)', 'p:has(~ ul)', 'div:has(ul > li a)', 'div:not(:has(img, a))', 'ul:has(> li + li) > :last-child',
		'a:any-link', 'input:checked', 'input:required',
	);

	private const SAMPLE = '<!doctype html><html lang=en-GB><link rel=stylesheet><body><h2 id=a></h2><p><b>a<p>b</b></p><div></div><div> </div>
		<div class=wp-block-group><p></p><ul><li class=a><a href=/2020>c</a><li><li class=b><img></ul></div><table>d<td><svg><path/></svg></table>
		<input type=radio checked required><template><p></template>';

	public static function pages(): iterable {
		yield 'a sample' => array( self::SAMPLE );
		yield 'the posts' => array( '<!doctype html>' . implode( Corpus::posts() ) );
		foreach ( array_filter( Corpus::pages(), static fn ( $html ) => strlen( $html ) < 200000 ) as $name => $html ) {
			yield $name => array( $html );
		}
	}

	/** @dataProvider pages */
	#[DataProvider( 'pages' )]
	public function test_the_same_elements_match_in_the_same_order( string $html ): void {
		$document = \Dom\HTMLDocument::createFromString( $html, LIBXML_NOERROR, 'UTF-8' );
		$theirs   = iterator_to_array( $document->querySelectorAll( '*' ) );
		$numbers  = array_flip( array_map( 'spl_object_id', $theirs ) );
		$ours     = array_flip( array_map( static fn ( Node $node ) => $node->get_xpath(), select( $html, '*', scripting: false ) ) );
		[ $root ] = select( $html, ':root', scripting: false );

		foreach ( self::SELECTORS as $selector ) {
			$expected = array_map( static fn ( $element ) => $numbers[ spl_object_id( $element ) ], iterator_to_array( $document->querySelectorAll( $selector ) ) );
			$matches  = array( ...( $root->matches( $selector ) ? array( $root ) : array() ), ...$root->select( $selector ) );
			$this->assertSame( $expected, array_map( static fn ( Node $node ) => $ours[ $node->get_xpath() ], $matches ), $selector );
		}
	}
}
