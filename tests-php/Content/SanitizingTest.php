<?php

namespace WpHtml\Tests\Content;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Suites\Functions\SanitizingPlugins;
use WpHtml\Harness\Support\Corpus;
use WpHtml\Harness\Support\Php;
use WpHtml\Tests\Support\ComparesWithWordPress;

/** What short random cases do not reach: a request's first call, whole posts, and long input. */
final class SanitizingTest extends TestCase {
	use ComparesWithWordPress;

	private const DEFAULT_FILTERS = SanitizingPlugins::class . '::reset();';

	public static function first_calls(): iterable {
		foreach ( array( 'esc_html', 'esc_attr', 'sanitize_text_field' ) as $function ) {
			yield "$function, UTF-8" => array( $function, 'UTF-8' );
			yield "$function, Latin-1" => array( $function, 'ISO-8859-1' );
		}
	}

	/** @dataProvider first_calls */
	#[DataProvider( 'first_calls' )]
	public function test_the_charset_is_remembered_at_the_same_call( string $function, string $charset ): void {
		$seen = $this->on_both_sides(
			<<<'PHP'
			$seen = array();
			add_filter( 'pre_option_blog_charset', function () use ( &$seen, &$charset ) { $seen[] = 'asked'; return $charset; } );
			array_push( $seen, $function( '' ) );
			array_push( $seen, $function( 'a' ) );
			$charset = 'UTF-8' === $charset ? 'ISO-8859-1' : 'UTF-8';
			foreach ( array( 'b', "\xE9", "\xE9&", 'é&', '&' ) as $text ) {
				array_push( $seen, $function( $text ) );
			}
			return $seen;
			PHP,
			compact( 'function', 'charset' )
		);

		$this->assertSame( array( '', 'asked', 'a', 'b', 'UTF-8' === $charset ? '' : "\xE9" ), array_slice( $seen, 0, 5 ) );
	}

	public function test_real_posts_are_filtered_alike_and_natively(): void {
		$posts = array_values( Corpus::posts() );
		$this->on_both_sides( self::DEFAULT_FILTERS . 'return array_map( "md5", array_map( "wp_kses_post", $posts ) );', compact( 'posts' ) );

		$status = Php::native()->wordpress()->evaluate( self::DEFAULT_FILTERS . 'array_map( "wp_kses_post", $posts ); return WpHtml\function_status()["wp_kses"];', compact( 'posts' ) );
		$this->assertGreaterThanOrEqual( count( $posts ), $status['calls'] );
		$this->assertLessThan( $status['calls'] / 50, $status['declined'] );
	}

	public static function habits_of_plugins(): array {
		return array(
			'a menu title with a count'   => array( 'sanitize_title', 'sanitize_title( "SEO <span class=\'count-2\'>2</span> < 3" )', 'seo-2-3' ),
			'allow-lists that are merged' => array( 'wp_kses', 'wp_kses( "<p id=a title=b>", array_merge_recursive( ...array_fill( 0, 2, array( "p" => array( "id" => true ) ) ) ) )', '<p id="a">' ),
			'a list in place of checks'   => array( 'wp_kses', 'wp_kses( "<input type=radio>", array( "input" => array( "type" => array( "text" ) ) ) )', '<input type="radio">' ),
		);
	}

	/** @dataProvider habits_of_plugins */
	#[DataProvider( 'habits_of_plugins' )]
	public function test_what_popular_plugins_do_is_not_declined( string $function, string $call, string $expected ): void {
		$this->assertSame( $expected, $this->on_both_sides( self::DEFAULT_FILTERS . "return $call;" ) );

		$status = Php::native()->wordpress()->evaluate( self::DEFAULT_FILTERS . "$call; return WpHtml\\function_status();" );
		$this->assertSame( 1, $status[ $function ]['calls'] );
		$this->assertSame( array(), array_filter( array_map( fn ( $row ) => $row['declined'], $status ) ) );
	}

	/** The releases that refuse such a directive beside a restricted attribute take a list for a restriction. */
	public function test_a_directive_beside_a_list_of_rules_gets_the_verdict_of_the_release(): void {
		$html = $this->on_both_sides( self::DEFAULT_FILTERS . 'return wp_kses( "<a id=b data-wp-bind--id=c>", array( "a" => array( "id" => array( true, true ), "data-*" => true ) ) );' );

		$this->assertStringStartsWith( '<a id="b"', $html );
	}

	public function test_long_runs_give_the_same_result(): void {
		$this->on_both_sides(
			self::DEFAULT_FILTERS . <<<'PHP'
			$results = array();
			foreach ( array( '<', '<!-- >', '--->', '<!--a--->', '&', '&#1', 'a:', '%0', 'url(', 'var(', 'top:0;', '<!-- wp:a -->', '<a id=a ', ' data-a' ) as $piece ) {
				$run = str_repeat( $piece, 150 );
				foreach ( array( 'wp_kses_post', 'esc_url', 'safecss_filter_attr', 'sanitize_title' ) as $function ) {
					$results[ "$function $piece" ] = array_map( $function, array( "$run\na", "<p$run>", "background:$run)" ) );
				}
			}
			return $results;
			PHP
		);
	}
}
