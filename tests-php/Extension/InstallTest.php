<?php

namespace WpHtml\Tests\Extension;

use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Process;
use WpHtml\Harness\Support\Result;
use WpHtml\Harness\Support\TempDir;

/**
 * bin/install, on a PHP whose settings and extensions are in a temporary folder.
 *
 * @group once
 */
#[Group( 'once' )]
final class InstallTest extends TestCase {
	private TempDir $prefix;
	private TempDir $local;
	private string $php_ini;
	private string $library;
	private string $scanned;

	protected function setUp(): void {
		$this->prefix  = new TempDir();
		$this->local   = new TempDir();
		$this->library = "{$this->prefix->path}/my extensions/wp_html_native.so";
		$this->php_ini = $this->prefix->write( 'php.ini', 'extension_dir="' . dirname( $this->library ) . "\"\r\n; no line break at the end" );
		$this->scanned = dirname( $this->prefix->write( 'conf.d/other.ini', '' ) );
	}

	public function test_it_installs_again_and_undoes(): void {
		$this->install()->output();
		$inode = fileinode( $this->library );
		$held  = fopen( $this->library, 'r' );
		$this->install()->output();
		clearstatcache();

		$this->assertTrue( $this->is_loaded() );
		$this->assertNotSame( $inode, fileinode( $this->library ), 'Running workers keep the file that they have mapped.' );
		$this->assertSame( array( $this->library ), glob( dirname( $this->library ) . '/*' ) );
		fclose( $held );

		$this->install( '--undo' )->output();
		$this->assertFalse( $this->is_loaded() );
		$this->assertSame( array( "$this->scanned/other.ini" ), glob( "{$this->prefix->path}/*/*" ) );
		$this->assertStringContainsString( 'not installed', $this->install( '--undo' )->output() );
	}

	public function test_the_command_comes_and_goes_with_it(): void {
		$this->install()->output();
		$this->install()->output();
		$this->assertStringContainsString( 'Usage: wp-html-native', $this->execute( "{$this->local->path}/bin/wp-html-native", '--help' )->output() );

		$this->install( '--undo' )->output();
		$this->assertSame( array( '.', '..', '.', '..' ), array( ...scandir( "{$this->local->path}/bin" ), ...scandir( "{$this->local->path}/share" ) ) );
	}

	public function test_without_a_scanned_folder_it_changes_one_line_of_php_ini(): void {
		$this->scanned = '';
		$before        = file_get_contents( $this->php_ini );

		$this->install()->output();
		$this->assertTrue( $this->is_loaded() );

		$this->install( '--undo' )->output();
		$this->assertStringEqualsFile( $this->php_ini, "$before\n" );
	}

	public function test_the_operators_settings_survive(): void {
		$this->install()->output();
		file_put_contents( $ini = "$this->scanned/20-wp_html_native.ini", $setting = "wp_html_native.exclude_paths=/srv/a\n", FILE_APPEND );
		$this->install()->output();
		$this->install( '--undo' )->output();

		$this->assertStringEqualsFile( $ini, $setting );
	}

	public function test_a_library_that_does_not_load_changes_nothing(): void {
		$this->install()->output();
		$result = $this->install( '--library', $this->php_ini );

		$this->assertSame( 1, $result->status );
		$this->assertStringContainsString( 'Nothing was changed', $result->stderr );
		$this->assertTrue( $this->is_loaded() );
	}

	public function test_it_backs_out_if_php_would_load_it_twice(): void {
		$this->prefix->write( 'conf.d/other.ini', 'extension=' . Env::extension() );
		$result = $this->install();

		$this->assertSame( 1, $result->status );
		$this->assertStringContainsString( 'already loaded', $result->stderr );
		$this->assertSame( array( "$this->scanned/other.ini" ), glob( "{$this->prefix->path}/*/*" ) );
	}

	public function test_a_wrong_program_is_named(): void {
		$this->assertStringContainsString( '/no/php is not', $this->install( '--php=/no/php' )->stderr );
	}

	private function install( string ...$arguments ): Result {
		return $this->execute( Env::root() . '/bin/install', '--php', PHP_BINARY, '--library', Env::extension(), '--prefix', $this->local->path, ...$arguments );
	}

	private function is_loaded(): bool {
		return '1' === $this->execute( PHP_BINARY, '-r', 'echo function_exists( "WpHtml\status" );' )->output();
	}

	private function execute( string ...$command ): Result {
		// proc_open() drops a variable that is empty, and PHP would then scan the system's folder.
		return ( new Process( array( 'env', "PHPRC=$this->php_ini", "PHP_INI_SCAN_DIR=$this->scanned", ...$command ) ) )->wait();
	}
}
