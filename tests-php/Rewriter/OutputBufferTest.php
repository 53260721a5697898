<?php

namespace WpHtml\Tests\Rewriter;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\Attributes\RequiresPhpExtension;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WebServer;

/** @group once */
#[Group( 'once' )]
final class OutputBufferTest extends TestCase {
	private const REWRITER = <<<'PHP'
		$rewriter = ( new WpHtml\Rewriter() )
			->on( 'p', fn ( $p ) => $p->add_class( 'x' ) )
			->on( 'hr', fn () => throw new Exception( 'Oops' ) );
		PHP;

	/** @group each-php */
	#[Group( 'each-php' )]
	public function test_only_html_responses_are_rewritten(): void {
		$files = new TempDir();
		$files->write( 'index.php', '<?php ' . self::REWRITER . '$rewriter->attach(); echo "<p>"; header( $_GET["header"] );' );
		$server = new WebServer( Php::native(), $files->path );
		$bodies = array(
			'X-Nothing: 1'                          => '<p class="x">',
			'content-type: TEXT/HTML;charset=utf-8' => '<p class="x">',
			'Content-Length: 3'                     => '<p class="x">',
			'Content-Type: application/json'        => '<p>',
			'Content-Type: application/xhtml+xml'   => '<p>',
			'Content-Encoding: br'                  => '<p>',
			'Content-Range: bytes 0-2/9'            => '<p>',
		);
		foreach ( $bodies as $header => $body ) {
			$response = $server->get( '/?header=' . rawurlencode( $header ) );
			$this->assertSame( $body, $response['body'], $header );
			$this->assertArrayNotHasKey( 'content-length', $response['headers'] );
		}
	}

	public function test_what_is_not_html_passes_through_although_its_type_is(): void {
		foreach ( array( '{"ok":true}', '{"html":"<p>"}', '', " \n", '0', '<?xml version="1.0"?><p/>' ) as $response ) {
			$code = '( new WpHtml\Rewriter() )->on( "body", fn ( $body ) => $body->append( "<hr>" ) )->attach( $size ); array_map( fn ( $it ) => print $it, str_split( $response ) );';
			foreach ( array( 0, 1 ) as $size ) {
				$this->assertSame( $response, Php::native()->run( $code, compact( 'response', 'size' ) )->output() );
			}
		}
	}

	/** @group each-php */
	#[Group( 'each-php' )]
	public function test_disabled_functions_cost_nothing(): void {
		$php    = Php::native()->ini( array( 'disable_functions' => 'headers_list,headers_sent,header_remove,ini_get,error_log,ob_get_level' ) );
		$result = $php->run( self::REWRITER . '$rewriter->attach(); header( "Content-Length: 10" ); echo "<p><hr><p>";' );

		$this->assertSame( '<p class="x"><hr><p>', $result->stdout );
		$this->assertStringContainsString( 'Oops', $result->stderr );
	}

	/** @requires extension zlib */
	#[RequiresPhpExtension( 'zlib' )]
	public function test_compression_by_php_comes_after_the_rewriting(): void {
		$files = new TempDir();
		$files->write(
			'index.php',
			'<?php ' . self::REWRITER . '$_GET["by"] === "ini" ? ini_set( "zlib.output_compression", "1" ) : ob_start( "ob_gzhandler", 4096 );
			echo str_repeat( "<br>", 5000 ); $rewriter->attach(); echo "<p>";'
		);
		$server  = new WebServer( Php::native(), $files->path );
		$context = stream_context_create( array( 'http' => array( 'header' => 'Accept-Encoding: gzip' ) ) );
		foreach ( array( 'ini', 'handler' ) as $by ) {
			$this->assertSame( str_repeat( '<br>', 5000 ) . '<p class="x">', gzdecode( file_get_contents( "$server->url/?by=$by", false, $context ) ) );
		}
	}

	public static function scripts(): iterable {
		yield 'in chunks' => array( '$rewriter->attach( 1 ); echo "<"; echo "p>a"; fwrite( STDOUT, "|" ); echo "<p>";', '<p class="x">a|<p class="x">' );
		yield 'cleaned' => array( '$rewriter->attach(); echo "<p id=a>"; ob_flush(); echo "<hr>"; ob_clean(); echo "<p>";', '<p class="x" id=a><p class="x">' );
		yield 'without a variable' => array( '$rewriter->attach(); unset( $rewriter ); gc_collect_cycles(); echo "<p>"; exit;', '<p class="x">' );
		yield 'a visitor added later' => array( '$rewriter->attach(); echo "<b>"; $rewriter->on( "b", fn ( $b ) => $b->remove() );', '' );
		yield 'blank space first' => array( '$rewriter->attach( 1 ); echo "\u{FEFF}", "\n", "<p>";', "\u{FEFF}\n<p class=\"x\">" );
		yield 'detached' => array( '$rewriter->attach(); echo "<p>"; ob_start(); echo "<p>"; var_export( $rewriter->detach() ); echo "<p>", ob_get_level();', '<p class="x"><p class="x">true<p>0' );
		yield 'detached, in chunks' => array( '$rewriter->attach( 1 ); echo "<p><p"; $rewriter->detach(); echo ">";', '<p class="x"><p>' );
		yield 'detached too late' => array( '$rewriter->attach(); echo "<p>"; ob_end_flush(); ob_start(); var_export( $rewriter->detach() ); echo ob_get_level();', '<p class="x">false1' );
		yield 'detached, with buffers in a visitor' => array( '$rewriter->on( "b", fn ( $b ) => ob_start() && print( "t" ) and $b->append( ob_get_clean() ) && ob_start() && print( "lost" ) )->attach(); echo "<b>"; $rewriter->detach();', '<b>t' );
		yield 'detached, with exit in a visitor' => array( '$rewriter->on( "b", fn () => exit )->attach(); echo "<p><b>"; $rewriter->detach();', '<p><b>' );
		yield 'also used directly' => array( '$rewriter->attach( 1 ); echo "<p>", strlen( $rewriter->rewrite( "<p>" ) );', '<p class="x">13' );
	}

	/**
	 * @dataProvider scripts
	 * @group each-php
	 */
	#[DataProvider( 'scripts' )]
	#[Group( 'each-php' )]
	public function test_the_buffer_behaves_like_any_other( string $code, string $expected ): void {
		$this->assertSame( $expected, Php::native()->run( self::REWRITER . $code )->output() );
	}

	public function test_after_an_exception_the_rest_of_the_page_goes_out_unchanged(): void {
		foreach ( array( 0, 1 ) as $chunk_size ) {
			$result = Php::native()->run( self::REWRITER . "\$rewriter->attach( $chunk_size ); echo '<p><hr><p', '><hr>', '<p>';" );

			$this->assertSame( '<p class="x"><hr><p><hr><p>', $result->stdout );
			$this->assertSame( 1, substr_count( $result->stderr, 'left the rest of the page unchanged after Exception: Oops' ) );
		}
	}

	/** @group each-php */
	#[Group( 'each-php' )]
	public function test_a_fatal_error_in_a_visitor_is_no_crash(): void {
		foreach ( array( 'ob_start()', 'str_repeat( "x", 1 << 25 )' ) as $fault ) {
			$result = Php::native()->own_heap()->ini( array( 'memory_limit' => '16M' ) )->run( self::REWRITER . "\$rewriter->on( 'b', fn () => $fault )->attach( 1 ); echo '<b>';" );

			$this->assertSame( 255, $result->status );
			$this->assertStringContainsString( 'Fatal error', $result->stderr );
		}
	}

	public function test_a_page_past_a_limit_goes_out_whole(): void {
		$result = Php::native()->run( self::REWRITER . '$rewriter->attach( 4096 ); for ( $i = 0; $i < 9000; ++$i ) { echo "<div>"; }' );

		$this->assertSame( str_repeat( '<div>', 9000 ), $result->stdout );
		$this->assertStringContainsString( 'LimitException', $result->stderr );
	}
}
