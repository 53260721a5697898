<?php

namespace WpHtml\Tests\Tools;

use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Site;
use WpHtml\Markup;

use function WpHtml\html;
use function WpHtml\sanitize;
use function WpHtml\select;

/**
 * The results of sanitize() and html(), after a real site has rendered their blocks and directives.
 *
 * @group once
 */
#[Group( 'once' )]
final class RenderedTest extends TestCase {
	private const RENDER = 'return array_map( fn ( $html ) => wp_interactivity_process_directives( do_blocks( $html ) ), $documents );';

	private const CONTEXT = '{"url":"javascript:a()","css":"url(javascript:a())","yes":true}';

	/** Each with a selector for the harm that it does if it is rendered as it stands. */
	private const ATTACKS = array(
		'<p data-wp-style--background="context.css">a</p>' => '[style*=javascript]',
		'<p data-wp-class--admin-bar="context.yes">a</p>'  => '.admin-bar',
		'<p data-wp-bind--id="context.url">a</p>'          => '[id*=javascript]',
		'<p data-wp-text="context.css"></p>'               => 'p:not(:empty)',
		'<!-- wp:template-part {"slug":"footer","tagName":"script"} /-->' => 'script',
		'<!-- wp:core/template-part {"slug":"footer","tag\u004eame":"\u0073tyle"} /-->' => 'style',
		'<!-- wp:template-part {"slug":"footer","tagName":"form"} /-->' => 'form',
	);

	private static ?Site $site = null;

	public static function tearDownAfterClass(): void {
		self::$site = null;
	}

	private function render( array $documents ): array {
		if ( null !== Site::obstacle() ) {
			$this->markTestSkipped( Site::obstacle() );
		}
		self::$site ??= new Site( documents: array() );
		return self::$site->evaluate( Php::plain(), self::RENDER, array( 'documents' => array_map( 'strval', $documents ) ) );
	}

	public function test_sanitized_markup_inside_an_interactive_block_does_no_harm(): void {
		$wrap    = static fn ( string $html ) => html( '<div data-wp-interactive="shop" data-wp-context="</%0>"></%1></div>', array( self::CONTEXT, Markup::trusted( $html ) ) );
		$attacks = array_keys( self::ATTACKS );
		$raw     = $this->render( array_map( $wrap, $attacks ) );

		foreach ( array( null, array_fill_keys( array( 'p', 'script', 'style' ), array( 'data-*' => true ) ) ) as $allowed ) {
			$clean = $this->render( array_map( static fn ( $html ) => $wrap( sanitize( $html, $allowed ) ), $attacks ) );
			foreach ( array_values( self::ATTACKS ) as $index => $harm ) {
				$this->assertNotSame( array(), select( $raw[ $index ], $harm ), $raw[ $index ] );
				$this->assertSame( array(), select( $clean[ $index ], $harm ), $clean[ $index ] );
			}
		}
	}

	public function test_a_value_stays_one_string_of_the_context(): void {
		$link   = '><a data-wp-bind--href="context.url" data-wp-text="context.name"></a></div>';
		$values = array( 'x","url":"/evil', 'x\\', "a\nb\t&'", '\u0022}', 'other::{"url":"/evil"}', '<!-- wp:latest-posts /--><b>' );
		$pages  = array();
		foreach ( $values as $name ) {
			$all = array( 'name' => $name, 'whole' => array( 'url' => '/ok', 'name' => $name ) );
			foreach ( array( '{"url":"/ok","name":"</%name>"}', 'shop::{&quot;url&quot;:"/ok","name":</%name>}', '</%whole>' ) as $context ) {
				$pages[] = html( "<div data-wp-interactive='shop' data-wp-context='$context'$link", $all );
			}
		}

		foreach ( $this->render( $pages ) as $index => $page ) {
			[ $link ] = select( $page, 'a' );
			$this->assertSame( array( '/ok', $values[ intdiv( $index, 3 ) ] ), array( $link->get_attribute( 'href' ), $link->get_text() ), $page );
		}
	}
}
