<?php

namespace WpHtml\Tests\Rewriter;

use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Site;

/**
 * The plugins in examples/, on a real site.
 *
 * @group once
 */
#[Group( 'once' )]
final class ExampleSiteTest extends TestCase {
	private const POST = <<<'PHP'
		kses_remove_filters();
		$content = '<img src="/first.png?a=1&amp;b=2"><p>Text<img src="/second.png"><img src="/third.png" loading="eager">';
		return wp_make_link_relative( get_permalink( wp_insert_post( array( 'post_title' => 'Images', 'post_content' => $content, 'post_status' => 'publish' ) ) ) );
		PHP;

	private const PIXEL = 'add_action( "wp_head", fn () => print "<noscript><img src=/pixel.gif></noscript>" );';

	private const MISTAKES = <<<'PHP'
		add_action( 'wp_html_rewriter', fn ( $rewriter ) => $rewriter->on( 'a:hover', 'strlen' ), 1 );
		add_action( 'wp_html_rewriter', fn ( $rewriter ) => $rewriter->on( 'head, img', fn () => throw new Exception( 'Oops' ) ), 1 );
		add_shortcode( 'buffered', fn () => ob_start() && printf( '<!--rendered-->' ) ? ob_get_clean() : '' );
		add_action( 'wp_html_rewriter', fn ( $rewriter ) => $rewriter->on( 'head > title', fn ( $title ) => $title->after( do_shortcode( '[buffered]' ) ) ) );
		ini_set( 'error_log', '/dev/null' );
		PHP;

	public function test_the_plugins_share_one_pass_and_change_nothing_else(): void {
		if ( null !== Site::obstacle() ) {
			$this->markTestSkipped( Site::obstacle() );
		}
		$site = new Site();
		$path = $site->evaluate( Php::plain(), self::POST );
		$site->add_plugin( 'pixel', self::PIXEL );
		$site->add_plugin( 'mistakes', self::MISTAKES );
		foreach ( glob( Env::root() . '/examples/*.php' ) as $file ) {
			$site->add_plugin( basename( $file, '.php' ), 'require ' . var_export( $file, true ) . ';' );
		}
		$plain  = $site->serve( Php::plain() );
		$native = $site->serve( Php::native() );
		// The first rendering stores things that later ones show.
		$plain->get( $path );

		$expected = $plain->get( $path )['body'];
		$edits    = array(
			'~<img(?=[^>]* src="/first)~'  => '$0 loading="eager"',
			'~<img(?=[^>]* src="/second)~' => '$0 loading="lazy"',
			'~</head>~'                    => '<link rel="preload" as="image" href="/first.png?a=1&#038;b=2" imagesrcset="" imagesizes="">$0',
			'~</title>(?=.*</head>)~s'     => '$0<!--rendered-->',
			'~</body>~'                    => '<script id="page-tuning">document.body.dataset.ready = "yes";</script>$0',
		);
		foreach ( $edits as $pattern => $replacement ) {
			$expected = preg_replace( $pattern, $replacement, $expected, -1, $count );
			$this->assertSame( 1, $count, $pattern );
		}
		$this->assertSame( $expected, $native->get( $path )['body'] );

		$feed = $native->get( "{$path}feed/" );
		$this->assertSame( 200, $feed['status'] );
		$this->assertStringEndsWith( "</rss>\n", $feed['body'] );
	}
}
