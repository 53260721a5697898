<?php

namespace WpHtml\Tests\Takeover;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\TestWithJson;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;
use WpHtml\Tests\Server\Install;
use WpHtml\Tests\Server\ServerTestCase;

/** A host's own list of releases. */
final class ReleasesFileTest extends ServerTestCase {
	private const DECODER = 'html-api/class-wp-html-decoder.php';
	private const HTML    = array( 'WP_HTML_Decoder', 'WP_HTML_Tag_Processor', 'WP_HTML_Processor' );

	private Install $install;
	private TempDir $files;

	protected function setUp(): void {
		parent::setUp();
		$this->install = new Install( array( self::DECODER => static fn ( $code ) => str_replace( '$was_at', '$renamed', $code ) ) );
		$this->files   = new TempDir();
	}

	/**
	 * @testWith ["0"]
	 *           ["1"]
	 */
	#[TestWithJson( '["0"]' )]
	#[TestWithJson( '["1"]' )]
	public function test_a_file_and_a_restart_turn_a_release_native_and_back_under_a_warm_file_cache( string $only ): void {
		$cache    = new TempDir();
		$expected = $this->install->expected();
		foreach ( array( "format 1\n" => self::HTML, $this->list() => array(), "format 1\n\n" => self::HTML ) as $list => $left_to_php ) {
			$server = $this->serve(
				array(
					'wp_html_native.releases_file' => $this->files->write( 'releases', $list ),
					'opcache.file_cache'           => $cache->path,
					'opcache.file_cache_only'      => $only,
					'opcache.validate_timestamps'  => '0',
				)
			);
			$this->assert_response( $expected, $this->install, $this->install->request( $server ), $left_to_php );
			$this->assert_response( $expected, $this->install, $this->install->request( $server ), $left_to_php );
		}
	}

	public function test_it_may_be_saved_by_any_editor(): void {
		$list = "\u{FEFF}\r\n# Caf\xE9\r\n" . str_replace( array( "\n", "\t" ), array( " \r\n\r\n", '    ' ), $this->list() );

		$this->assertSame( array( 'true', '' ), $this->start_with( rtrim( $list ) . ' # Checked.' ) );
	}

	public function test_it_may_list_any_number_of_releases(): void {
		$filler = static fn ( $number ) => "release 90.$number like 7.1.0\n\tclass-wp-html-decoder.php " . md5( "$number" ) . "\n";
		$list   = str_replace( "format 1\n", "format 1\n" . implode( array_map( $filler, range( 1, 500 ) ) ), $this->list() );

		$this->assertSame( array( 'true', '' ), $this->start_with( $list ) );
	}

	public static function faults(): array {
		return array(
			array( 'format 1', 'format 2', 'line 1: format 2 needs a newer version' ),
			array( "format 1\n", '', 'line 1: the list must start with `format 1`' ),
			array( ' like ', ' profile 99.0 like ', 'line 2: expected `like VERSION`' ),
			array( "\n\t", " profile 99.0\n\t", 'line 2: the profile "99.0" is misspelled, or needs a newer version' ),
			array( ' like ', ' like 9', 'line 2: the release "9' ),
			array( '.php ', '.php 0', 'line 3: "0' ),
			array( "\tclass", "\twpautop() none some_flag\n\tclass", 'line 3: the flag "some_flag" is misspelled, or needs a newer version' ),
			array( "\tclass", "\tnew_function() none\n\tclass", 'line 3: the function "new_function"' ),
			array( "\tclass", "\t\e[2Jclass", 'line 3: the file "\u{1b}[2Jclass' ),
			array( 'release 99', "wpautop() none\nrelease 99", 'line 2: expected `release' ),
		);
	}

	/** @dataProvider faults */
	#[DataProvider( 'faults' )]
	public function test_a_faulty_list_gets_one_message_and_does_not_apply( string $old, string $new, string $message ): void {
		[ $is_native, $log ] = $this->start_with( str_replace( $old, $new, $this->list() ) );

		$this->assertSame( 'false', $is_native );
		$this->assertStringContainsString( "{$this->files->path}/releases\", $message", $log );
		$this->assertSame( 1, substr_count( $log, "\n" ) );
	}

	public function test_without_the_file_the_built_in_list_still_applies(): void {
		$php    = Php::native()->ini( array( 'wp_html_native.releases_file' => "{$this->files->path}/missing" ) );
		$result = $php->wordpress()->run( 'var_export( WpHtml\status()["WP_HTML_Processor"]["native"] );' );

		$this->assertSame( 'true', $result->stdout );
		$this->assertMatchesRegularExpression( '~^wp_html_native.releases_file: ".*/missing", cannot be read: No such file.*\n\z~', $result->stderr );
		$this->assertStringContainsString( 'Problem with releases_file', $php->script( '--ri', 'wp_html_native' )->stdout );
	}

	private function list(): string {
		$fingerprint = \WpHtml\Internal\fingerprint( $this->install->read( 'wp-includes/' . self::DECODER ) );
		return "format 1\nrelease 99.0.1 like " . WordPress::version() . "\n\tclass-wp-html-decoder.php $fingerprint\n";
	}

	/** Whether the changed release is native with this list, and what PHP logs. */
	private function start_with( string $list ): array {
		$php    = Php::native()->ini( array( 'wp_html_native.releases_file' => $this->files->write( 'releases', $list ) ) );
		$result = $php->wordpress( $this->install->path )->run( 'var_export( WpHtml\status()["WP_HTML_Processor"]["native"] );' );
		return array( $result->stdout, $result->stderr );
	}
}
