<?php

namespace WpHtml\Tests\Server;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\TestWithJson;
use WpHtml\Harness\Support\FastCgi;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;

/** OPcache's JIT, file cache and preloading. */
final class OpcacheTest extends ServerTestCase {
	/**
	 * @testWith ["tracing"]
	 *           ["function"]
	 */
	#[TestWithJson( '["tracing"]' )]
	#[TestWithJson( '["function"]' )]
	public function test_the_jit( string $mode ): void {
		$install  = new Install();
		$expected = $install->expected();
		$server   = $this->serve( self::jit( $mode ) );
		$install->write( 'jit.php', '<?php echo opcache_get_status( false )["jit"]["buffer_free"];' );
		$free = (int) $server->get( "$install->path/jit.php" )['body'];

		for ( $request = 0; $request < 4; $request++ ) {
			$this->assert_response( $expected, $install, $response = $install->request( $server, self::hot( 200 ) ) );
		}
		$this->assertTrue( $response['opcache']['jit']['on'] );
		$this->assertLessThan( $free - 4000, $response['opcache']['jit']['buffer_free'] );
	}

	/**
	 * The workload's own file stays cached and compiled, as a plugin's does while WordPress is updated.
	 *
	 * @testWith ["tracing", [true, false, true, false]]
	 *           ["tracing", [false, true, false, true]]
	 *           ["function", [false, true, false]]
	 */
	#[TestWithJson( '["tracing", [true, false, true, false]]' )]
	#[TestWithJson( '["tracing", [false, true, false, true]]' )]
	#[TestWithJson( '["function", [false, true, false]]' )]
	public function test_compiled_code_survives_when_the_classes_change_sides( string $mode, array $turns ): void {
		$install  = new Install();
		$expected = $install->expected();
		$files    = preg_grep( '~token-map|block-p(arser|rocessor)\.php|tag-processor~', Install::parser_files( $install->path ) );
		$known    = array_map( static fn ( $file ) => $install->read( "wp-includes/$file" ), $files );
		$server   = $this->serve( self::jit( $mode ) );

		foreach ( $turns as $is_known ) {
			foreach ( $files as $key => $file ) {
				$install->write( "wp-includes/$file", $is_known ? $known[ $key ] : WordPress::make_unknown( $known[ $key ] ) );
			}
			$this->assert_response( $expected, $install, $install->request( $server, self::hot( 150 ) ), $is_known ? array() : WordPress::CLASSES );
		}
	}

	/**
	 * @testWith ["0"]
	 *           ["1"]
	 */
	#[TestWithJson( '["0"]' )]
	#[TestWithJson( '["1"]' )]
	public function test_the_file_cache_outlives_servers_with_and_without_the_extension( string $only ): void {
		$install  = new Install();
		$expected = $install->expected();
		$cache    = new TempDir();
		$settings = array( 'opcache.file_cache' => $cache->path, 'opcache.file_cache_only' => $only, 'opcache.validate_timestamps' => '0' );
		$servers  = array(
			array( Php::plain(), WordPress::CLASSES ),
			array( Php::native(), array() ),
			array( Php::native()->ini( array( 'wp_html_native.takeover' => '0' ) ), WordPress::CLASSES ),
		);

		foreach ( array( 'from the source', 'from the cache' ) as $round ) {
			foreach ( $servers as [ $php, $left_to_php ] ) {
				$server = new FastCgi( $php->opcache()->ini( $settings ) );
				$this->assert_response( $expected, $install, $install->request( $server ), $left_to_php );
				$this->assert_response( $expected, $install, $install->request( $server ), $left_to_php );
			}
			$install->write( 'wp-includes/html-api/class-wp-html-tag-processor.php', "<?php exit( 'Not $round.' );" );
		}
	}

	public static function preloads(): array {
		$html = array( 'WP_HTML_Tag_Processor', 'WP_HTML_Processor' );
		return array(
			'every parser'              => array( '~/class-~', WordPress::CLASSES ),
			'the Tag Processor'         => array( '~tag-processor~', $html ),
			'the HTML Processor\'s part' => array( '~open-elements~', array( 'WP_HTML_Processor' ) ),
			'other files'               => array( '~/(class-wp-error|pomo/streams)~', array() ),
		);
	}

	/** @dataProvider preloads */
	#[DataProvider( 'preloads' )]
	public function test_preloaded_classes_stay_wordpresss( string $pattern, array $left_to_php ): void {
		$install = new Install();
		$files   = preg_grep( $pattern, array( ...glob( "$install->path/wp-includes/*.php" ), ...glob( "$install->path/wp-includes/*/*.php" ) ) );
		$server  = $this->serve( $this->preload( $install, 'array_map( "opcache_compile_file", ' . var_export( $files, true ) . ' );' ) );

		$install->request( $server );
		$this->assert_response( $install->expected(), $install, $response = $install->request( $server ), $left_to_php );
		$this->assertNotEmpty( $response['opcache']['preload_statistics']['classes'] );
		if ( $left_to_php ) {
			$this->assertSame( 'preloaded', $response['status'][ $left_to_php[0] ]['reason'] );
		}
	}

	public function test_a_preloading_script_may_ask_for_the_status_but_not_load_the_classes(): void {
		$install = new Install();
		$server  = $this->serve( $this->preload( $install, 'WpHtml\status(); try { WpHtml\load(); } catch ( Error ) { function load_was_refused() {} }' ) );

		$this->assert_response( $install->expected(), $install, $response = $install->request( $server ) );
		$this->assertContains( 'load_was_refused', $response['opcache']['preload_statistics']['functions'] );
	}

	private function preload( Install $install, string $code ): array {
		return array(
			'opcache.preload'      => $install->write( 'preload.php', "<?php $code" ),
			'opcache.preload_user' => posix_getpwuid( posix_geteuid() )['name'],
		);
	}
}
