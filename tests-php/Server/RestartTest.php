<?php

namespace WpHtml\Tests\Server;

use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\Attributes\TestWithJson;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Process;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;

/**
 * PHP starts and stops many times in one process: in Apache, and in a program that embeds it.
 *
 * @group once
 */
#[Group( 'once' )]
final class RestartTest extends TestCase {
	private const OPEN_ELEMENTS = 'html-api/class-wp-html-open-elements.php';

	/** A fatal error interrupts a native object, which must then be out of use. */
	private const FATAL_ERROR = <<<'PHP'
		<?php
		extension_loaded( 'wp_html_native' ) || dl( 'wp_html_native' );
		$rewriter = ( new WpHtml\Rewriter() )->on( 'a', fn () => str_repeat( 'a', 1 << 31 ) );
		register_shutdown_function( function () use ( $rewriter ) {
			try { $rewriter->write( '<b>' ); } catch ( Error $error ) { echo strstr( $error->getMessage(), ':', true ), "\n"; }
		} );
		ini_set( 'display_errors', '0' );
		$rewriter->write( '<a>b</a>' );
		PHP;

	private TempDir $files;

	protected function setUp(): void {
		$this->files = new TempDir();
	}

	/**
	 * @testWith ["USR1"]
	 *           ["HUP"]
	 */
	#[TestWithJson( '["USR1"]' )]
	#[TestWithJson( '["HUP"]' )]
	public function test_apache_stays_up_and_native( string $signal ): void {
		$site   = new Tenant();
		$apache = $this->apache( Php::native()->opcache()->ini( array( 'opcache.jit' => 'tracing', 'opcache.jit_buffer_size' => '8M' ) ) );

		for ( $start = 0; $start < 3; $start++ ) {
			$start && $apache->restart( $signal );
			$apache->get( $site->script );
			$answer = Tenant::read( $apache->get( $site->script ) );
			$this->assertSame( array( true, null, true ), array( $answer['is_native'], $answer['function'], $answer['is_cached'] ) );
		}
		$this->assertDoesNotMatchRegularExpression( '~wp_html_native|exit signal~', $apache->log() );
	}

	public function test_apaches_file_cache_serves_nothing_that_was_compiled_under_other_conditions(): void {
		[ $site, $conditions ] = $this->conditions();
		$apache                = $this->apache( Php::plain()->opcache() );

		foreach ( array( 'from the source', 'from the cache' ) as $round ) {
			foreach ( $conditions as $name => [ $php, $reason ] ) {
				$apache->restart( 'USR1', $php );
				$answer = Tenant::read( $apache->get( $site->script ) );
				$this->assertSame( array( null === $reason, $reason ), array( $answer['is_native'], $answer['reason'] ), "$name, $round" );
			}
			$site->write( 'wp-includes/formatting.php', "<?php exit( 'Not $round.' );" );
		}
	}

	/** The copy differs from the library in the hash of its source, and in a name that the code added to WordPress's files calls. */
	public function test_apache_takes_a_new_library_at_a_reload(): void {
		$site    = new Tenant();
		$library = "{$this->files->path}/wp_html_native.so";
		$site->write( 'plugin.php', '<?php return function_exists( "WpHtml\\\\Internal\\\\runs_old_code" );' );
		copy( Env::extension(), $library );
		$apache = $this->apache( $this->with_file_cache( Php::native( $library ) ) );
		$apache->restart( 'USR1' );
		$this->assertFalse( Tenant::read( $apache->get( $site->script ) )['plugin'] );

		$bytes = str_replace( 'runs_own_code', 'runs_old_code', file_get_contents( $library ) );
		$bytes = preg_replace( '~(?<=source hash )[0-9a-f]{8}~', '00000000', $bytes, -1, $hashes );
		$this->assertGreaterThan( 0, $hashes );
		rename( $this->files->write( 'new.so', $bytes ), $library );
		$apache->restart( 'USR1' );

		$answer = Tenant::read( $apache->get( $site->script ) );
		$this->assertSame( array( true, true ), array( $answer['plugin'], $answer['is_native'] ) );
	}

	/**
	 * @testWith [false]
	 *           [true]
	 */
	#[TestWithJson( '[false]' )]
	#[TestWithJson( '[true]' )]
	public function test_an_embedded_php_starts_under_changing_conditions( bool $stays_loaded ): void {
		[ $site, $conditions ] = $this->conditions();
		$turns                 = array( ...array_values( $conditions ), ...array_reverse( array_values( $conditions ) ) );

		$lines = array_chunk( $this->embed( $site->script, array_column( $turns, 0 ), $stays_loaded ), 2 );

		$this->assertCount( count( $turns ), $lines );
		foreach ( $lines as $turn => [ $body, $class_cache ] ) {
			[ $answer, $reason ] = array( Tenant::read( compact( 'body' ) ), $turns[ $turn ][1] );
			$this->assertSame( array( null === $reason, $reason, true ), array( $answer['is_native'], $answer['reason'], $answer['is_cached'] ), "Start $turn" );
			$this->assertSame( 'absent' === $reason ? 'The class cache is not guarded.' : 'The class cache is guarded.', $class_cache, "Start $turn" );
		}
	}

	public function test_objects_are_protected_from_fatal_errors_however_each_start_loads_the_extension(): void {
		symlink( Env::extension(), "{$this->files->path}/wp_html_native.so" );
		foreach ( glob( ini_get( 'extension_dir' ) . '/*.so' ) as $module ) {
			str_contains( $module, 'wp_html_native' ) || symlink( $module, "{$this->files->path}/" . basename( $module ) );
		}
		$late = Php::plain()->ini( array( 'enable_dl' => '1', 'extension_dir' => $this->files->path ) );

		$lines = $this->embed( $this->files->write( 'fatal.php', self::FATAL_ERROR ), array( Php::native(), $late, $late, Php::native() ), name: 'embed' );

		$this->assertCount( 4, preg_grep( '~^This WpHtml.Rewriter cannot be used, because a fatal error interrupted it$~', $lines ), implode( "\n", $lines ) );
	}

	/** A site with one changed file, and ways to run it on one file cache, each with the reason why its HTML Processor is not native. */
	private function conditions(): array {
		$site = new Tenant( array( self::OPEN_ELEMENTS => WordPress::make_unknown( ... ) ) );
		$code = Php::native()->call( 'WpHtml\Internal\fingerprint', file_get_contents( "$site->path/wp-includes/" . self::OPEN_ELEMENTS ) );
		$list = $this->files->write( 'releases.txt', "format 1\nrelease 90.0 like " . WordPress::version() . "\n\t" . basename( self::OPEN_ELEMENTS ) . " $code\n" );

		return array(
			$site,
			array(
				'the extension'     => array( $this->with_file_cache( Php::native() ), 'unknown-file' ),
				'a list'            => array( $this->with_file_cache( Php::native()->ini( array( 'wp_html_native.releases_file' => $list ) ) ), null ),
				'no extension'      => array( $this->with_file_cache( Php::plain() ), 'absent' ),
				'with takeover off' => array( $this->with_file_cache( Php::native()->ini( array( 'wp_html_native.releases_file' => $list, 'wp_html_native.takeover' => '0' ) ) ), 'disabled' ),
			),
		);
	}

	private function with_file_cache( Php $php ): Php {
		if ( ! is_dir( $cache = "{$this->files->path}/cache" ) ) {
			mkdir( $cache );
			chmod( $cache, 0777 );
			chmod( $this->files->path, 0755 );
		}
		return $php->opcache()->ini( array( 'opcache.file_cache' => $cache, 'opcache.validate_timestamps' => '0' ) );
	}

	private function apache( Php $php ): Apache {
		return null === Apache::obstacle() ? new Apache( $php ) : $this->markTestSkipped( Apache::obstacle() );
	}

	/** Runs the script in one process, in one start of PHP for each of these, and gives the lines of output. */
	private function embed( string $script, array $starts, bool $stays_loaded = false, string $name = 'uwsgi' ): array {
		$version = substr( basename( PHP_BINARY ), strlen( 'php' ) );
		if ( ! is_file( $library = dirname( PHP_BINARY, 2 ) . "/lib/libphp$version.so" ) ) {
			$this->markTestSkipped( 'This PHP cannot be embedded.' );
		}
		$program  = "{$this->files->path}/restarts";
		$includes = explode( ' ', trim( ( new Process( array( dirname( PHP_BINARY ) . "/php-config$version", '--includes' ) ) )->wait()->output() ) );
		( new Process( array( 'cc', '-D_GNU_SOURCE', ...$includes, __DIR__ . '/restarts.c', $library, '-Wl,-rpath,' . dirname( $library ), '-ldl', '-o', $program ) ) )->wait()->output();

		$inis = array_map( fn ( $php, $at ) => $this->files->write( "$at.ini", implode( "\n", preg_filter( '~^-d~', '', $php->command() ) ) ), $starts, array_keys( $starts ) );
		$env  = array( 'PHP_INI_SCAN_DIR' => "{$this->files->path}/none" ) + ( $stays_loaded ? array( 'KEEP_LOADED' => Env::extension() ) : array() );
		$run  = ( new Process( array( $program, $name, $script, ...$inis ), $env ) )->wait();
		$this->assertSame( 0, $run->status, (string) $run );
		return explode( "\n", trim( $run->stdout ) );
	}
}
