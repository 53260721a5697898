<?php

namespace WpHtml\Tests\Operator;

use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Site;

/**
 * `wp-html-native compare --content`.
 *
 * @group once
 */
#[Group( 'once' )]
final class ContentTest extends TestCase {
	private const POSTS = array(
		'tea'  => '<!-- wp:paragraph --><p onclick="x()" style="color:red">"Tea" -- for <a href="/two">two</a></p><!-- /wp:paragraph -->',
		'cake' => "Cake :)\n\n<script>crumbs()</script> and <b>jam</b>",
	);

	/** Reflection tells the two sides apart. */
	private const SIDE = 'function side() { return ( new ReflectionMethod( "WP_HTML_Tag_Processor::next_tag" ) )->isInternal() ? "internal" : "user"; }';

	private const WRITER = <<<'PHP'
		foreach ( array( 'content_save_pre', 'the_content', 'comment_text', 'init', 'shutdown' ) as $hook ) {
			add_filter( $hook, function ( $text ) {
				update_option( 'latest', uniqid() );
				set_transient( 'latest', uniqid() );
				add_post_meta( 1, 'seen', 'yes' );
				mysqli_query( $GLOBALS['wpdb']->dbh, 'UPDATE wp_posts SET menu_order = menu_order + 1' );
				return $text;
			} );
		}
		add_filter( 'template_include', fn () => ! print 'A page' );
		PHP;

	private static ?Site $site = null;

	protected function setUp(): void {
		if ( null !== Site::obstacle() ) {
			$this->markTestSkipped( Site::obstacle() );
		}
		self::$site ??= new Site( null, self::POSTS );
		self::$site->add_plugin( 'plugin', '' );
	}

	public static function tearDownAfterClass(): void {
		self::$site = null;
	}

	public function test_it_runs_native_kses_and_writes_nothing(): void {
		$checksums = static fn () => self::$site->evaluate( Php::plain(), 'return $wpdb->get_results( "CHECKSUM TABLE " . implode( ", ", $wpdb->get_col( "SHOW TABLES" ) ), ARRAY_N );', array(), 'define( "SHORTINIT", true ); global $wpdb;' );
		self::$site->add_plugin( 'plugin', self::WRITER );
		$before = $checksums();
		$report = self::command()->json( ...self::arguments( '/' ) );

		$this->assertSame( array( 0, array( 'saving', 'display', null ) ), array( $report['exit'], array_column( $report['pages'], 'content' ) ), json_encode( $report['pages'] ) );
		$this->assertSame( 'Items by type: post 3, page 2, comment 1.', $report['pages'][0]['note'] );
		$this->assertGreaterThan( 0, $report['functions']['wp_kses']['calls'] );
		$this->assertSame( $before, $checksums() );

		self::$site->evaluate( Php::plain(), '' );
		$this->assertNotSame( $before, $checksums(), 'The plugin does write, where it may.' );
	}

	public function test_it_catches_a_plugin_that_differs_inside_kses(): void {
		self::$site->add_plugin( 'plugin', self::SIDE . 'add_filter( "wp_kses_allowed_html", fn ( $tags ) => $tags + ( "user" === side() ? array() : array( "script" => array() ) ) );' );
		$result = self::command()->run( ...self::arguments() );

		$this->assertSame( 1, $result->status );
		$this->assertMatchesRegularExpression( '~^differs .* on saving\n.*\n +In post \d+:\n +- .*\\\\ncrumbs\(\) and.*\n +\+ .*<script>crumbs.*\nsame .* on display$~m', $result->stdout );
	}

	public function test_it_catches_plugins_that_differ_on_a_post_of_its_own_and_on_comments(): void {
		self::$site->add_plugin(
			'plugin',
			self::SIDE . 'add_filter( "the_content", fn ( $html ) => $html . ( is_single( "about-tea" ) && in_the_loop() && is_main_query() && ! doing_filter( "get_the_excerpt" ) ? side() : "" ) );
			add_filter( "comment_text", fn ( $html ) => $html . side() );
			add_filter( "pre_comment_content", fn ( $html ) => $html . side() );'
		);
		$items = array_map( static fn ( $page ) => array_column( $page['differences'], 'item' ), self::command()->json( ...self::arguments() )['pages'] );

		$this->assertSame( array( array( 'comment 1' ), array( 'post 4', 'comment 1' ) ), $items );
	}

	public function test_a_pass_that_a_plugin_cuts_short_is_unclear(): void {
		self::$site->add_plugin( 'plugin', 'add_filter( "content_save_pre", fn () => exit );' );

		$this->assertSame( array( 'unclear', 'same' ), array_column( self::command()->json( ...self::arguments() )['pages'], 'result' ) );
	}

	private static function command(): Command {
		return new Command( Php::native()->opcache() );
	}

	private static function arguments( string ...$more ): array {
		return array( 'compare', '--allow-root', '--rounds=6', '--content', self::$site->path, ...$more );
	}
}
