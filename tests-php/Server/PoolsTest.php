<?php

namespace WpHtml\Tests\Server;

use PHPUnit\Framework\Attributes\TestWithJson;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\FastCgi;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;

/** The extension in some pools of FPM and not in others, by `php_admin_value[extension]`. */
final class PoolsTest extends ServerTestCase {
	/** OPcache would answer these questions while it compiles, and bind the calls and the parent to one worker's memory. */
	private const PLUGIN = <<<'PHP'
		<?php
		function count_words() {
			for ( $i = 0, $sum = 0; $i < 200; $i++ ) {
				$sum += WpHtml\word_count( 'a b' ) + strlen( ( new WpHtml\Rewriter() )->rewrite( '<p>' ) );
			}
			return $sum;
		}
		function attempt( $code ) {
			try { return $code(); } catch ( Error ) { return 'absent'; }
		}
		echo json_encode( array(
			function_exists( 'WpHtml\word_count' ),
			is_callable( 'WpHtml\status' ),
			extension_loaded( 'wp_html_native' ),
			attempt( 'count_words' ),
			attempt( fn () => require __DIR__ . '/subclass.php' ),
		) );
		PHP;

	private const SUBCLASS = '<?php class TooMuch extends WpHtml\LimitException {} return ( new TooMuch( "present" ) )->getMessage();';

	private const ANSWERS = array( 'with' => '[true,true,true,1000,"present"]', 'without' => '[false,false,false,"absent","absent"]' );

	protected function setUp(): void {
		if ( null === FastCgi::fpm() ) {
			$this->markTestSkipped( 'This PHP lacks FPM, so it has no pools.' );
		}
	}

	/**
	 * @testWith [["a", "b"]]
	 *           [["b", "a"]]
	 */
	#[TestWithJson( '[["a", "b"]]' )]
	#[TestWithJson( '[["b", "a"]]' )]
	public function test_under_opcache_both_pools_run_wordpresss_code_and_the_status_says_why( array $order ): void {
		$install  = new Install();
		$expected = $install->expected();
		$server   = new FastCgi( Php::plain()->opcache(), array( 'a' => array( 'extension' => Env::extension() ), 'b' => array() ) );

		foreach ( array( ...$order, ...$order ) as $pool ) {
			$this->assert_response( $expected, $install, $response = $install->request( $server, pool: $pool ), WordPress::CLASSES );
			$this->assertSame( 'a' === $pool ? 'loaded-late' : null, $response['status']['WP_HTML_Tag_Processor']['reason'] ?? null );
		}
	}

	public function test_in_any_order_and_with_any_cache_each_pool_gets_its_own_answers(): void {
		$install  = new Install();
		$expected = $install->expected();
		$plugin   = $install->write( 'plugin.php', self::PLUGIN );
		$cache    = new TempDir();
		$opcache  = Php::plain()->opcache();
		$ours     = array( 'extension' => Env::extension() );
		$install->write( 'subclass.php', self::SUBCLASS );
		// What pool C allocates first moves its functions and classes to other addresses.
		$pools  = array( 'a' => $ours, 'b' => array(), 'c' => $ours + array( 'user_agent' => str_repeat( 'a', 900 ) ), 'uncached' => $ours + array( 'opcache.enable' => '0' ) );
		$setups = array(
			'no OPcache'           => array( PHP_VERSION_ID < 80500 ? Php::plain() : Php::plain()->ini( array( 'opcache.enable' => '0' ) ), 'a' ),
			'OPcache'              => array( $opcache, 'a' ),
			'tracing JIT'          => array( $opcache->ini( self::jit( 'tracing' ) ), 'a' ),
			'tracing JIT, B first' => array( $opcache->ini( self::jit( 'tracing' ) ), 'b' ),
			'function JIT'         => array( $opcache->ini( self::jit( 'function' ) ), 'a' ),
			'file cache'           => array( $opcache->ini( array( 'opcache.file_cache' => $cache->path, 'opcache.file_cache_only' => '1' ) ), 'a' ),
		);
		mt_srand( 1 );

		foreach ( $setups as $setup => [ $php, $first ] ) {
			$server = new FastCgi( $php, $pools );
			$turns  = array( ...array_keys( $pools ), 'a', 'c' );
			shuffle( $turns );
			foreach ( array( $first, ...$turns ) as $pool ) {
				$this->assertSame( self::ANSWERS[ 'b' === $pool ? 'without' : 'with' ], $server->get( $plugin, '/?' . urlencode( $setup ), $pool )['body'], "$setup, pool $pool" );

				$is_native = 'uncached' === $pool || ( 'no OPcache' === $setup && 'b' !== $pool );
				$this->assert_response( $expected, $install, $install->request( $server, '/?' . urlencode( $setup ), $pool ), $is_native ? array() : WordPress::CLASSES );
			}
		}
	}

	public function test_a_pool_keeps_its_functions_after_an_error_in_the_compiler(): void {
		$files  = new TempDir();
		$server = new FastCgi( Php::plain()->opcache(), array( 'www' => array( 'extension' => Env::extension() ) ) );
		$files->write( 'broken.php', '<?php function a( $b, $b ) {}' );
		$script = $files->write( 'index.php', '<?php register_shutdown_function( fn () => print WpHtml\word_count( "a b" ) ); require "broken.php";' );

		foreach ( array( 'first', 'second' ) as $request ) {
			$this->assertMatchesRegularExpression( '~Redefinition of parameter.*\n2$~s', $server->get( $script )['body'], $request );
		}
	}

	public function test_a_pool_may_name_it_again_after_php_ini(): void {
		$install = new Install();
		$server  = new FastCgi( Php::native()->opcache(), array( 'www' => array( 'extension' => Env::extension() ) ) );

		$install->request( $server );
		$this->assert_response( $install->expected(), $install, $install->request( $server ) );
	}

	public function test_a_reload_may_add_it_to_a_pool_and_take_it_away(): void {
		$install  = new Install();
		$expected = $install->expected();
		$cache    = new TempDir();
		$plugin   = $install->write( 'plugin.php', self::PLUGIN );
		$server   = new FastCgi( Php::plain()->opcache()->ini( array( 'opcache.file_cache' => $cache->path ) ) );
		$install->write( 'subclass.php', self::SUBCLASS );

		foreach ( array( 'with' => array( 'extension' => Env::extension() ), 'without' => array() ) as $answer => $settings ) {
			$server->reload( array( 'www' => $settings ) );
			$this->assertSame( self::ANSWERS[ $answer ], $server->get( $plugin )['body'] );
			$this->assert_response( $expected, $install, $install->request( $server ), WordPress::CLASSES );
		}
	}
}
