<?php

namespace WpHtml\Tests\Site;

use PHPUnit\Framework\TestCase;
use WpHtml\Tests\Support\Php;
use WpHtml\Tests\Support\Site;
use WpHtml\Tests\Support\WordPress;

/** A real site answers alike with and without the extension. */
final class SiteTest extends TestCase {
	/** Says in headers what is native and whether OPcache holds it. */
	private const WITNESS = <<<'PHP'
		require_once %s;
		header( 'X-Native: ' . implode( ' ', array_filter( WpHtml\Tests\Support\WordPress::classes( ABSPATH ), 'WpHtml\Tests\Support\WordPress::is_native' ) ) );
		header( 'X-Cached: ' . (int) opcache_is_script_cached( ABSPATH . 'wp-includes/html-api/class-wp-html-tag-processor.php' ) );
		PHP;

	public function test_responses_are_identical(): void {
		if ( null !== Site::obstacle() ) {
			$this->markTestSkipped( Site::obstacle() );
		}
		$site = new Site();
		$site->add_plugin( 'witness', sprintf( self::WITNESS, var_export( dirname( __DIR__ ) . '/bootstrap.php', true ) ) );
		$plain  = $site->serve( Php::plain()->opcache() );
		$native = $site->serve( Php::native()->opcache() );

		$landmarks = array(
			'/'                                 => 'wp-block-post-template',
			'/page/2/'                          => 'wp-block-query-pagination-previous',
			'/?s=about'                         => 'Search results for',
			'/feed/'                            => '<content:encoded>',
			'/feed/atom/'                       => '<entry>',
			'/wp-json/wp/v2/posts?per_page=100' => '"content":{"rendered"',
		) + array_fill_keys( $site->posts, 'wp-block-post-content' );

		// The first rendering stores things that later ones show, such as the default navigation.
		$plain->get( '/wp-json/wp/v2/posts?per_page=100' );
		$plain->get( '/' );

		foreach ( $landmarks as $path => $landmark ) {
			$expected = $plain->get( $path );
			$actual   = $native->get( $path );

			$this->assertSame( array( 200, '', '1' ), array( $expected['status'], $expected['headers']['x-native'], $expected['headers']['x-cached'] ), $path );
			$this->assertSame( array( 200, implode( ' ', WordPress::classes() ), '1' ), array( $actual['status'], $actual['headers']['x-native'], $actual['headers']['x-cached'] ), $path );
			$this->assertStringContainsString( $landmark, $expected['body'], $path );
			$this->assertSame( Site::without_clock( $expected['body'] ), Site::without_clock( $actual['body'] ), $path );
		}
	}
}
