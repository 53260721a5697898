<?php

namespace WpHtml\Tests\Server;

use PHPUnit\Framework\Attributes\TestWithJson;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\FastCgi;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Process;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;

/** Each way in which PHP loads an extension for a whole process works, or is refused with a clear message. */
final class LoadingTest extends ServerTestCase {
	/** Prints the workload's results, and why the Tag Processor is not native. */
	private const REPORT = WordPress::class . '::load(); echo md5( serialize( ' . Workload::class . '::run() ) ), " ",'
		. ' WpHtml\status()["WP_HTML_Tag_Processor"]["reason"] ?? "native", " ", WpHtml\word_count( "a b" ), "\n";';

	private TempDir $files;
	private string $results;

	protected function setUp(): void {
		parent::setUp();
		$this->files   = new TempDir();
		$this->results = md5( serialize( Php::plain()->wordpress()->call( Workload::class . '::run' ) ) );
	}

	/**
	 * @testWith [false, "native"]
	 *           [true, "loaded-late"]
	 */
	#[TestWithJson( '[false, "native"]' )]
	#[TestWithJson( '[true, "loaded-late"]' )]
	public function test_dl_in_one_request_after_another( bool $has_opcache, string $status ): void {
		// dl() looks only in extension_dir, so that gets PHP's own modules and ours.
		foreach ( glob( rtrim( ini_get( 'extension_dir' ), "\0" ) . '/*.so' ) as $module ) {
			str_contains( $module, 'wp_html_native' ) || symlink( $module, "{$this->files->path}/" . basename( $module ) );
		}
		symlink( Env::extension(), "{$this->files->path}/wp_html_native.so" );
		$php    = ( $has_opcache ? Php::plain()->opcache() : Php::plain() )->ini( array( 'extension_dir' => $this->files->path, 'enable_dl' => '1' ) );
		$script = $this->script(
			'@trigger_error( "For the observers." );'
			. 'if ( function_exists( "WpHtml\status" ) || class_exists( "WpHtml\Rewriter" ) ) { exit( "Left over." ); }'
			. 'dl( "wp_html_native" ); ' . self::REPORT
		);

		$this->assertSame( 3, substr_count( $output = $php->script( '--repeat', '3', $script )->output(), "$this->results $status 2\n" ), $output );
	}

	public function test_php_ini(): void {
		$command  = Php::plain()->command( $this->script( self::REPORT ) );
		$settings = preg_replace( '~^-d~', '', preg_grep( '~^-d~', $command ) );
		$ini      = $this->files->write( 'php.ini', implode( "\n", array( ...$settings, 'extension=' . Env::extension() ) ) );
		$php      = new Process( array( PHP_BINARY, '-c', $ini, end( $command ) ), array( 'PHP_INI_SCAN_DIR' => $this->files->path . '/none' ) );

		$this->assertSame( "$this->results native 2\n", $php->wait()->output() );
	}

	public function test_naming_it_twice_only_warns(): void {
		copy( Env::extension(), $copy = "{$this->files->path}/copy.so" );

		foreach ( array( Env::extension(), $copy ) as $again ) {
			$result = Php::native()->opcache()->script( "-dextension=$again", $this->script( self::REPORT ) );

			$this->assertSame( 0, $result->status );
			$this->assertStringContainsString( "$this->results native 2\n", $result->stdout );
			$this->assertStringContainsString( 'Module "wp_html_native" is already loaded', $result->stdout . $result->stderr );
		}
	}

	public function test_zend_extension_is_refused(): void {
		$result = Php::plain()->script( '-dzend_extension=' . Env::extension(), '-r', 'echo "Running.";' );

		$this->assertSame( 0, $result->status );
		$this->assertStringContainsString( 'Running.', $result->stdout );
		$this->assertMatchesRegularExpression( '~(be a valid Zend|appears to be a PHP) extension~', $result->stdout . $result->stderr );
	}

	public function test_php_cgi(): void {
		$program = FastCgi::cgi() ?? $this->markTestSkipped( 'This PHP lacks php-cgi.' );
		$command = Php::native()->opcache()->command_of( $program, '-q', '-T', '2', $this->script( self::REPORT ) );

		$this->assertSame( 2, substr_count( ( new Process( $command ) )->wait()->stdout, "$this->results native 2\n" ) );
	}

	/** Wrapping a hook that has wrapped ours would make the two call each other without end. */
	public function test_another_extension_may_hook_opcaches_class_cache_after_ours(): void {
		if ( ! is_file( rtrim( ini_get( 'extension_dir' ), "\0" ) . '/ffi.so' ) ) {
			$this->markTestSkipped( 'This plays the other extension through FFI, which this PHP lacks.' );
		}
		$server = $this->serve( array( 'extension' => 'ffi', 'ffi.enable' => '1' ) );
		$script = $this->files->write(
			'hook.php',
			'<?php $engine = FFI::cdef( "size_t zend_inheritance_cache_add;" ); echo $engine->zend_inheritance_cache_add; $engine->zend_inheritance_cache_add = 8;'
		);

		$this->assertGreaterThan( 8, (int) $server->get( $script )['body'] );
		$this->assertSame( '8', $server->get( $script )['body'] );
	}

	private function script( string $code ): string {
		return $this->files->write( 'script.php', '<?php require ' . var_export( Env::root() . '/tests-php/bootstrap.php', true ) . "; $code" );
	}
}
