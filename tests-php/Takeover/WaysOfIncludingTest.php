<?php

namespace WpHtml\Tests\Takeover;

use PHPUnit\Framework\Attributes\TestWithJson;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\WordPress;

/** WordPress's files do not always come from a plain `require`. The status must give the true reason. */
final class WaysOfIncludingTest extends TestCase {
	private const REPORT = 'return array( array_column( array_intersect_key( WpHtml\status(), array_flip( array( "WP_HTML_Decoder", "WP_HTML_Tag_Processor", "WP_Block_Parser" ) ) ), "reason" ), ' . Content::class . '::report() );';

	public function test_source_that_a_tool_rewrites_is_unknown_and_runs_as_rewritten(): void {
		$change = 'fn ( $code ) => preg_replace( "~^\t*(\w+ )*function \w+\(.*\{$~m", "$0 \$GLOBALS[\'calls\'] = 1;", str_replace( "function wpautop( \$text, \$br = true ) {", "function wpautop( \$text, \$br = true ) { return \'mocked\';", $code ) )';

		[ $reasons, [ $results, $functions ] ] = $this->instrumented( $change );
		$this->assertSame( array_fill( 0, 3, 'unknown-file' ), $reasons );
		$this->assertSame( Content::native_but( 'unknown-file', ...Content::FUNCTIONS ), $functions );
		$this->assertSame( 'mocked', $results[0] );
	}

	public function test_a_wrapper_that_changes_nothing_costs_nothing(): void {
		$this->assertSame( $this->all_native(), $this->instrumented( 'fn ( $code ) => $code' ) );
	}

	public function test_php_may_guess_each_files_encoding(): void {
		if ( ! extension_loaded( 'mbstring' ) ) {
			$this->markTestSkipped( 'This PHP lacks mbstring.' );
		}
		$this->assertSame( $this->all_native(), Php::native()->ini( array( 'zend.multibyte' => '1' ) )->wordpress()->evaluate( self::REPORT ) );
	}

	/**
	 * @testWith [false]
	 *           [true]
	 */
	#[TestWithJson( '[false]' )]
	#[TestWithJson( '[true]' )]
	public function test_a_wordpress_in_a_phar_is_native( bool $opcache ): void {
		$module = rtrim( ini_get( 'extension_dir' ), "\0" ) . '/phar.so';
		if ( ! is_file( $module ) && ! extension_loaded( 'phar' ) ) {
			$this->markTestSkipped( 'This PHP lacks Phar.' );
		}
		$php  = ( $opcache ? Php::native()->opcache() : Php::native() )->ini( array( 'phar.readonly' => '0' ) + ( is_file( $module ) ? array( 'extension' => 'phar' ) : array() ) );
		$copy = WordPress::copy();
		$code = '( new Phar( "$folder/site.phar" ) )->buildFromDirectory( $folder, "~\.php$~" );' . WordPress::class . '::load( "phar://$folder/site.phar" );';

		$this->assertSame( $this->all_native(), $php->evaluate( $code . self::REPORT, array( 'folder' => $copy->path ) ) );
	}

	public function test_the_html_processor_can_be_autoloaded_before_its_parent(): void {
		$code = <<<'PHP'
			spl_autoload_register( function ( $class ) use ( $folder ) {
				$name = 'class-' . strtr( strtolower( $class ), '_', '-' ) . '.php';
				require is_file( "$folder/html-api/$name" ) ? "$folder/html-api/$name" : "$folder/$name";
			} );
			$normalized = WP_HTML_Processor::normalize( '<P>a' );
			return array( $normalized, WpHtml\status()['WP_HTML_Processor']['reason'], WpHtml\status()['WP_HTML_Tag_Processor']['reason'] );
			PHP;

		$this->assertSame( array( '<p>a</p>', null, null ), Php::native()->evaluate( $code, array( 'folder' => Env::wordpress() . '/wp-includes' ) ) );
	}

	private function all_native(): array {
		return array( array( null, null, null ), array( Php::plain()->wordpress()->call( Content::class . '::run' ), Content::native_but() ) );
	}

	private function instrumented( string $change ): array {
		$load = 'class_exists( "' . Content::class . '" ); class_exists( "' . WordPress::class . '" );' . Instrumenter::class . "::install( $change );" . WordPress::class . '::load( $folder );';
		return Php::native()->evaluate( "$load stream_wrapper_restore( 'file' );" . self::REPORT, array( 'folder' => Env::wordpress() ) );
	}
}
