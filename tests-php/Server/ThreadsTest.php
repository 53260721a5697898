<?php

namespace WpHtml\Tests\Server;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Process;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;

/**
 * Several requests at once in one process, as under FrankenPHP or a threaded Apache. `bin/test platforms zts` runs this.
 *
 * @group once
 */
#[Group( 'once' )]
final class ThreadsTest extends TestCase {
	private const THREADS = 4;
	private const ROUNDS  = 8;

	/** Each thread's requests take turns: native, left to PHP, and native up to a fatal error in a callback. */
	private const REQUEST = <<<'PHP'
		ini_set( 'wp_html_native.takeover', 1 === $request % 3 ? '0' : '1' );
		WordPress::load();
		$results = md5( serialize( array_diff_key( Features::run(), array( 'status' => 0 ) ) ) );
		$natives = array( WordPress::is_native( 'WP_HTML_Processor' ), WpHtml\function_status()['wpautop']['calls'] > 0 );
		echo json_encode( array( ...$natives, function_exists( 'opcache_get_status' ) && opcache_get_status( false ) ) ) . " $results\n";
		if ( 2 === $request % 3 ) {
			ini_set( 'display_errors', '0' );
			( new WpHtml\Rewriter() )->on( 'a', fn () => str_repeat( 'a', 1 << 31 ) )->rewrite( '<a>' );
			echo "The memory limit did not end the request.\n";
		}
		PHP;

	public static function caches(): array {
		return array(
			'no OPcache' => array( null ),
			'OPcache'    => array( 'disable' ),
			'JIT'        => array( 'tracing' ),
		);
	}

	/** @dataProvider caches */
	#[DataProvider( 'caches' )]
	public function test_threads_do_not_disturb_each_other( ?string $jit ): void {
		if ( ! PHP_ZTS || ! is_file( PHP_PREFIX . '/lib/libphp.so' ) ) {
			$this->markTestSkipped( 'This needs a thread-safe PHP that can be embedded.' );
		}
		$files = new TempDir();
		$php   = null === $jit ? Php::native() : Php::native()->opcache()->ini( array( 'opcache.jit' => $jit, 'opcache.jit_buffer_size' => '32M' ) );
		$files->write( 'php.ini', implode( "\n", preg_filter( '~^-d~', '', $php->command() ) ) );
		$start  = sprintf( '<?php use %s, %s; require %s;', WordPress::class, Features::class, var_export( Env::root() . '/tests-php/bootstrap.php', true ) );
		$script = $files->write( 'request.php', $start . self::REQUEST );

		$server = new Process( array( self::build_server( $files ), $script, self::THREADS, 3 * self::ROUNDS ), array( 'PHPRC' => $files->path ) );
		$counts = array_count_values( explode( "\n", trim( $server->wait( 600 )->output() ) ) );

		$ending = json_encode( null !== $jit ) . '] ' . substr( array_key_first( $counts ), -32 );
		$this->assertEquals( array( "[true,true,$ending" => 2 * self::THREADS * self::ROUNDS, "[false,false,$ending" => self::THREADS * self::ROUNDS ), $counts );
	}

	private static function build_server( TempDir $files ): string {
		$includes = explode( ' ', trim( ( new Process( array( PHP_BINDIR . '/php-config', '--includes' ) ) )->wait()->output() ) );
		$library  = array( '-L' . PHP_PREFIX . '/lib', '-Wl,-rpath,' . PHP_PREFIX . '/lib', '-lphp' );
		( new Process( array( 'cc', '-pthread', '-D_GNU_SOURCE', ...$includes, __DIR__ . '/threads.c', ...$library, '-o', "$files->path/threads" ) ) )->wait()->output();
		return "$files->path/threads";
	}
}
