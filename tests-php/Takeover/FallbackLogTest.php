<?php

namespace WpHtml\Tests\Takeover;

use PHPUnit\Framework\Attributes\TestWithJson;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;
use WpHtml\Tests\Server\Install;
use WpHtml\Tests\Server\ServerTestCase;

/** What the server's log says when unknown code keeps a site in PHP. */
final class FallbackLogTest extends ServerTestCase {
	private const FILE = 'html-api/class-wp-html-open-elements.php';

	private TempDir $files;
	private string $log;

	protected function setUp(): void {
		parent::setUp();
		$this->files = new TempDir();
		$this->log   = $this->files->write( 'log', '' );
	}

	public function test_one_line_for_each_site_and_version_of_a_file(): void {
		[ $one, $other ] = array( new Install(), new Install( array( 'formatting.php' => Content::prepend( 'wpautop', ';' ) ) ) );
		$server          = $this->serve( array( 'error_log' => $this->log ) );
		$lines_after     = function ( Install $install ) use ( $server ): array {
			$this->assertSame( $install->request( $server )['results'], $install->request( $server )['results'] );
			return file( $this->log );
		};
		$this->assertSame( array(), $lines_after( $one ) );

		$path = $one->write( 'wp-includes/' . self::FILE, $changed = WordPress::make_unknown( $one->read( 'wp-includes/' . self::FILE ) ) );
		$this->assertCount( 1, $lines = $lines_after( $one ) );
		$this->assertStringContainsString( "the site \"$one->path/\" runs WordPress's own PHP for WP_HTML_Processor, because \"$path\" is from no known release. Upgrade", $lines[0] );

		$this->assertCount( 2, $lines = $lines_after( $other ) );
		$this->assertStringContainsString( "wpautop() in \"$other->path/wp-includes/formatting.php\"", $lines[1] );

		$one->write( 'wp-includes/' . self::FILE, WordPress::make_unknown( $changed ) );
		$this->assertCount( 3, $lines_after( $one ) );
	}

	/**
	 * @testWith ["log_fallbacks", "0"]
	 *           ["takeover", "0"]
	 *           ["exclude_paths", "/"]
	 */
	#[TestWithJson( '["log_fallbacks", "0"]' )]
	#[TestWithJson( '["takeover", "0"]' )]
	#[TestWithJson( '["exclude_paths", "/"]' )]
	public function test_a_setting_silences_it( string $name, string $value ): void {
		$install = new Install( array( self::FILE => WordPress::make_unknown( ... ) ) );

		$this->assertNotContains( 'WP_HTML_Processor', $install->request( $this->serve( array( 'error_log' => $this->log, "wp_html_native.$name" => $value ) ) )['native'] );
		$this->assertSame( '', file_get_contents( $this->log ) );
	}

	public function test_the_command_line_stays_silent(): void {
		$copy = WordPress::copy( array( self::FILE => WordPress::make_unknown( ... ) ) );
		$php  = Php::native()->ini( array( 'error_log' => $this->log ) )->wordpress( $copy->path );

		$this->assertSame( 'unknown-file', $php->call( 'WpHtml\status' )['WP_HTML_Processor']['reason'] );
		$this->assertSame( '', file_get_contents( $this->log ) );
	}
}
