<?php

namespace WpHtml\Tests\Site;

use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Site;
use WpHtml\Harness\Support\WordPress;

/** A real site answers alike with and without the extension. */
final class SiteTest extends TestCase {
	/** Says in headers what is native and whether OPcache holds it. */
	private const WITNESS = <<<'PHP'
		require_once %s;
		header( 'X-Native: ' . implode( ' ', array_filter( WpHtml\Harness\Support\WordPress::classes( ABSPATH ), 'WpHtml\Harness\Support\WordPress::is_native' ) ) );
		header( 'X-Functions: ' . ( function_exists( 'WpHtml\function_status' ) ? array_sum( array_column( WpHtml\function_status(), 'native' ) ) : 0 ) );
		header( 'X-Cached: ' . (int) ( 'cli' !== PHP_SAPI && opcache_is_script_cached( ABSPATH . 'wp-includes/html-api/class-wp-html-tag-processor.php' ) ) );
		PHP;

	/** The stock theme does not use every class. This sends each post through the rest, and adds a block with a bound text. */
	private const USER_OF_ALL = <<<'PHP'
		add_action( 'init', fn () => register_block_bindings_source( 'test/text', array( 'label' => 'Test', 'get_value_callback' => fn () => 'Bound <b>text</b>' ) ) );
		add_filter( 'the_content', function ( $post ) {
			for ( $blocks = class_exists( 'WP_Block_Processor' ) ? new WP_Block_Processor( $post ) : null, $types = ''; $blocks?->next_block(); ) {
				$types .= ' ' . $blocks->get_block_type();
			}
			$digest = md5( WP_HTML_Processor::normalize( $post ) . WP_HTML_Decoder::decode_text_node( $post ) );
			return $post . $digest . '<!-- wp:paragraph {"metadata":{"bindings":{"content":{"source":"test/text"}}}} --><p>Unbound</p><!-- /wp:paragraph -->' . $types;
		}, 1 );
		PHP;

	private static ?Site $site = null;

	protected function setUp(): void {
		if ( null !== Site::obstacle() ) {
			$this->markTestSkipped( Site::obstacle() );
		}
		self::$site ??= new Site();
	}

	public static function tearDownAfterClass(): void {
		self::$site = null;
	}

	public function test_responses_are_identical(): void {
		$site = self::$site;
		$site->add_plugin( 'user-of-all', self::USER_OF_ALL );
		$site->add_plugin( 'witness', sprintf( self::WITNESS, var_export( dirname( __DIR__ ) . '/bootstrap.php', true ) ) );
		$plain  = $site->serve( Php::plain()->opcache() );
		$native = $site->serve( Php::native()->opcache() );

		// The REST response renders every post, so a sample of the posts' own pages will do.
		$landmarks = array(
			'/'                                 => 'wp-block-post-template',
			'/page/2/'                          => 'wp-block-query-pagination-previous',
			'/?s=about'                         => 'Search results for',
			'/feed/'                            => '<content:encoded>',
			'/feed/atom/'                       => '<entry>',
			'/wp-json/wp/v2/posts?per_page=100' => '"content":{"rendered"',
		) + array_fill_keys( $site->some_posts( 12 ), 'Bound <b>text</b>' );

		// The first rendering stores things that later ones show, such as the default navigation.
		$plain->get( '/wp-json/wp/v2/posts?per_page=100' );
		$plain->get( '/' );

		foreach ( $landmarks as $path => $landmark ) {
			$expected = $plain->get( $path );
			$actual   = $native->get( $path );

			$this->assertSame( array( 200, '', '1' ), array( $expected['status'], $expected['headers']['x-native'], $expected['headers']['x-cached'] ), $path );
			$this->assertSame( array( 200, implode( ' ', WordPress::classes() ), '1' ), array( $actual['status'], $actual['headers']['x-native'], $actual['headers']['x-cached'] ), $path );
			$this->assertSame( array( 0, count( \WpHtml\function_status() ) ), array( (int) $expected['headers']['x-functions'], (int) $actual['headers']['x-functions'] ), $path );
			$this->assertStringContainsString( $landmark, $expected['body'], $path );
			$this->assertSame( Site::without_clock( $expected['body'] ), Site::without_clock( $actual['body'] ), $path );
		}
	}

	public function test_site_health_says_whether_the_extension_is_active(): void {
		$this->assertSame( array( 'good', 'The native HTML parsers are active' ), array_slice( $this->site_health( Php::native() ), 0, 2 ) );
		$this->assertStringContainsString( 'PHP runs wpautop(). ', $this->site_health( Php::native()->ini( array( 'wp_html_native.exclude_functions' => 'wpautop' ) ) )[2] );
		$this->assertStringContainsString( 'is not loaded', $this->site_health( Php::plain() )[2] );
		$this->assertStringContainsString( 'takeover is off', $this->site_health( Php::native()->ini( array( 'wp_html_native.takeover' => '0' ) ) )[2] );
	}

	public function test_site_health_names_an_unknown_file(): void {
		$file = self::$site->path . '/wp-includes/html-api/class-wp-html-open-elements.php';
		file_put_contents( $file, WordPress::make_unknown( $original = file_get_contents( $file ) ) );
		try {
			[ $status, $label, $description ] = $this->site_health( Php::native() );
		} finally {
			file_put_contents( $file, $original );
		}

		$this->assertSame( array( 'recommended', 'The native HTML parsers are only partly active' ), array( $status, $label ) );
		$this->assertMatchesRegularExpression( '~PHP runs WP_HTML_Processor\..*' . preg_quote( $file ) . '.*update the extension~', $description );
	}

	public function test_site_health_names_the_plugin_that_makes_a_function_decline(): void {
		$file = self::$site->add_plugin( '<b>slow', 'add_filter( "block_parser_class", fn ( $class ) => $class );' );
		try {
			[ $status, , $description ] = $this->site_health( Php::native() );
		} finally {
			unlink( $file );
		}

		$this->assertSame( 'recommended', $status );
		$this->assertStringContainsString( 'calls of filter_block_content(), because ' . htmlspecialchars( $file ) . ' hooks block_parser_class.', $description );
	}

	/** The status, label and description of the plugin's entry. */
	private function site_health( Php $php ): array {
		$code = 'require $mu_file; require_once ABSPATH . "wp-admin/includes/class-wp-site-health.php"; $entry = WP_Site_Health::get_tests()["direct"]["wp_html_native"]["test"]();';
		return self::$site->evaluate( $php, $code . 'return array( $entry["status"], $entry["label"], $entry["description"] );', array( 'mu_file' => Env::root() . '/mu-plugin/wp-html-native.php' ) );
	}
}
