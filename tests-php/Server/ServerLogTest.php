<?php

namespace WpHtml\Tests\Server;

use PHPUnit\Framework\Attributes\DataProviderExternal;
use PHPUnit\Framework\Attributes\Group;
use WpHtml\Harness\Support\FastCgi;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Process;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;

/**
 * An event is written once for the whole server, and where the host looks.
 *
 * @group once
 */
#[Group( 'once' )]
final class ServerLogTest extends ServerTestCase {
	private Tenant $site;

	/** The site falls back, and redirects PHP's log as WP_DEBUG_LOG does. */
	protected function setUp(): void {
		parent::setUp();
		$this->site = new Tenant( array( 'html-api/class-wp-html-open-elements.php' => WordPress::make_unknown( ... ) ) );
		$this->site->write( 'wp-config.php', '<?php ini_set( "error_log", __DIR__ . "/debug.log" ); register_shutdown_function( "error_log", "Its own." );' );
		chmod( $this->site->write( 'debug.log', '' ), 0666 );
	}

	/** @dataProvider \WpHtml\Tests\Server\Fleet::kinds */
	#[DataProviderExternal( Fleet::class, 'kinds' )]
	public function test_one_line_in_the_servers_log_for_all_workers_old_and_new( string $kind ): void {
		$server = Fleet::start( $kind );

		[ $answers ] = Fleet::load( $server, 5 * Fleet::WORKERS, $this->site );

		$this->assertGreaterThan( Fleet::WORKERS, count( array_unique( array_column( $answers, 'pid' ) ) ) );
		$this->assert_is_only_in( $server->log() );
		$this->assertSame( count( $answers ), substr_count( file_get_contents( "{$this->site->path}/debug.log" ), 'Its own.' ) );
	}

	/** @dataProvider \WpHtml\Tests\Server\Fleet::kinds */
	#[DataProviderExternal( Fleet::class, 'kinds' )]
	public function test_the_file_that_php_ini_names_is_the_servers_log( string $kind ): void {
		chmod( $log = $this->site->write( 'server.log', '' ), 0666 );

		Fleet::load( Fleet::start( $kind, array( 'error_log' => $log ) ), 4, $this->site );

		$this->assert_is_only_in( file_get_contents( $log ) );
	}

	public function test_so_is_the_file_that_a_pool_names(): void {
		$files  = new TempDir();
		$server = $this->serve( array(), array( 'www' => array( 'error_log' => "$files->path/pool.log" ), 'other' => array() ) );

		$server->get( $this->site->script );

		$this->assert_is_only_in( file_get_contents( "$files->path/pool.log" ) );
	}

	public function test_a_file_in_each_scripts_folder_is_not(): void {
		$server = $this->serve( array( 'error_log' => 'debug.log' ) );

		$server->get( $this->site->script );

		$this->assert_is_only_in( $server->log() );
	}

	public function test_a_request_that_loads_less_of_wordpress_is_no_new_event(): void {
		$site   = new Tenant( array( 'html-api/class-wp-html-decoder.php' => WordPress::make_unknown( ... ) ) );
		$short  = $site->write( 'short.php', '<?php define( "ABSPATH", __DIR__ . "/" ); require ABSPATH . "wp-includes/html-api/class-wp-html-decoder.php";' );
		$server = $this->serve();

		$server->get( $site->script );
		$server->get( $short );

		$this->assertCount( 1, Fleet::lines( $server->log() ) );
	}

	/** Each request is a new process there, and nothing could keep count. */
	public function test_plain_cgi_does_not_repeat_it(): void {
		$program = FastCgi::cgi() ?? $this->markTestSkipped( 'This PHP lacks php-cgi.' );
		$request = array( 'GATEWAY_INTERFACE' => 'CGI/1.1', 'REQUEST_METHOD' => 'GET', 'REDIRECT_STATUS' => '200', 'SCRIPT_FILENAME' => $this->site->script );
		$folder  = new TempDir();
		$folder->write( 'php.ini', implode( "\n", preg_filter( '~^-d~', '', Php::native()->command() ) ) );

		$result = ( new Process( array( $program ), $request + array( 'PHPRC' => $folder->path, 'PHP_INI_SCAN_DIR' => "$folder->path/none" ) ) )->wait();

		$this->assertSame( 'unknown-file', Tenant::read( array( 'body' => strstr( $result->stdout, '{' ) ) )['reason'] );
		$this->assertSame( array(), Fleet::lines( $result->stderr . file_get_contents( "{$this->site->path}/debug.log" ) ) );
	}

	private function assert_is_only_in( string $log ): void {
		$this->assertCount( 1, $lines = Fleet::lines( $log ), $log );
		$this->assertStringStartsWith( "the site \"{$this->site->path}/\" runs WordPress's own PHP for ", $lines[0] );
		$this->assertSame( array(), Fleet::lines( file_get_contents( "{$this->site->path}/debug.log" ) ) );
	}
}
