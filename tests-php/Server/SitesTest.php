<?php

namespace WpHtml\Tests\Server;

use PHPUnit\Framework\Attributes\TestWithJson;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;

/** Many sites behind one master, which share its OPcache. */
final class SitesTest extends ServerTestCase {
	public function test_two_releases_take_turns_in_one_worker(): void {
		$installs = array( new Install(), new Install( array(), $this->other_wordpress() ) );
		$expected = array( $installs[0]->expected(), $installs[1]->expected() );
		$server   = $this->serve( self::jit( 'tracing' ) );
		$this->assertNotSame( $expected[0][0], $expected[1][0] );

		foreach ( array( 0, 1, 0, 1, 1, 0 ) as $turn ) {
			$this->assert_response( $expected[ $turn ], $installs[ $turn ], $response = $installs[ $turn ]->request( $server, self::hot( 100 ) ) );
			$this->assertSame( $pid ??= $response['pid'], $response['pid'] );
		}
	}

	public function test_files_with_crlf_line_endings(): void {
		$install = new Install( array_fill_keys( Install::parser_files( Env::wordpress() ), static fn ( $code ) => str_replace( "\n", "\r\n", $code ) ) );
		$server  = $this->serve();

		$install->request( $server );
		$this->assert_response( $install->expected(), $install, $install->request( $server ) );
	}

	public function test_a_deployment_that_switches_a_link(): void {
		$server = $this->serve( array( 'realpath_cache_size' => '0', 'opcache.revalidate_path' => '1' ) );
		$sites  = new TempDir();

		foreach ( array( new Install(), new Install( array(), $this->other_wordpress() ) ) as $install ) {
			symlink( $install->path, "$sites->path/next" );
			rename( "$sites->path/next", "$sites->path/current" );
			$script = self::site_on( $install, $sites, 'current' );
			$this->assert_response( $install->expected(), $install, $install->request( $server, script: $script ) );
		}
	}

	public function test_files_that_are_links_into_a_store(): void {
		$install = new Install();
		$store   = new TempDir();
		foreach ( Install::parser_files( $install->path ) as $file ) {
			$stored = $store->write( basename( $file ), $install->read( "wp-includes/$file" ) );
			unlink( "$install->path/wp-includes/$file" );
			symlink( $stored, "$install->path/wp-includes/$file" );
		}
		$server = $this->serve();

		$install->request( $server );
		$this->assert_response( $install->expected(), $install, $install->request( $server ) );
	}

	public function test_an_exempt_site_shares_its_wordpress_with_others(): void {
		$install  = new Install();
		$expected = $install->expected();
		$sites    = new TempDir();
		symlink( $install->path, "$sites->path/old" );
		symlink( $install->path, "$sites->path/older" );
		$server = $this->serve( array( 'wp_html_native.exclude_paths' => "/nowhere:$sites->path/old-site/" ) );

		foreach ( array( 'old', 'older', 'old', 'older' ) as $site ) {
			$response = $install->request( $server, script: self::site_on( $install, $sites, $site ) );
			$this->assert_response( $expected, $install, $response, 'old' === $site ? WordPress::CLASSES : array() );
			$this->assertSame( 'old' === $site ? 'excluded' : null, $response['status']['WP_HTML_Tag_Processor']['reason'] );
		}
	}

	public function test_a_prefix_matches_whole_folder_names_and_follows_links(): void {
		$install = new Install();
		$links   = new TempDir();
		symlink( $install->path, "$links->path/link" );

		foreach ( array( $install->path => true, "$links->path/link" => true, substr( $install->path, 0, -1 ) => false, ':' => false ) as $prefix => $is_exempt ) {
			$response = $install->request( $this->serve( array( 'wp_html_native.exclude_paths' => "\"$prefix\"" ) ) );
			$this->assertSame( $is_exempt, array() === $response['native'], $prefix );
		}
	}

	/**
	 * @testWith [["off", "www"]]
	 *           [["www", "off"]]
	 */
	#[TestWithJson( '[["off", "www"]]' )]
	#[TestWithJson( '[["www", "off"]]' )]
	public function test_one_pool_turns_it_off_whichever_fills_the_cache( array $order ): void {
		$install  = new Install();
		$expected = $install->expected();
		$server   = $this->serve( array(), array( 'www' => array(), 'off' => array( 'wp_html_native.takeover' => '0' ) ) );

		foreach ( array( ...$order, ...$order ) as $pool ) {
			$this->assert_response( $expected, $install, $install->request( $server, pool: $pool ), 'off' === $pool ? WordPress::CLASSES : array() );
		}
	}

	public function test_a_site_turns_it_off_before_wordpress_loads(): void {
		$install = new Install();
		$server  = $this->serve();
		$script  = $install->write( 'off.php', '<?php ini_set( "wp_html_native.takeover", "0" ); require __DIR__ . "/index.php";' );

		$this->assertSame( array(), $install->request( $server, script: $script )['native'] );
		$this->assert_response( $install->expected(), $install, $install->request( $server ) );
	}

	/** The script of a site in a folder of its own, which reaches WordPress through a link. */
	private static function site_on( Install $install, TempDir $sites, string $link ): string {
		return $sites->write( "$link-site/index.php", str_replace( '__DIR__', var_export( "$sites->path/$link", true ), $install->read( 'index.php' ) ) );
	}
}
