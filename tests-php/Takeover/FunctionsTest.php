<?php

namespace WpHtml\Tests\Takeover;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\WordPress;

/** When a function uses its kernel, and what the extension says about that. */
final class FunctionsTest extends TestCase {
	public function test_a_known_release_is_native(): void {
		$this->assert_outcome( Content::native_but(), Php::native() );

		$inspected = \WpHtml\Internal\inspect( Env::wordpress() )['functions'];
		$this->assertSame( array_fill_keys( array_keys( \WpHtml\function_status() ), null ), array_map( static fn ( $row ) => $row['reason'], $inspected ) );
	}

	public function test_the_status_counts_calls_and_declined_calls(): void {
		$status = Php::native()->wordpress()->evaluate( 'wpautop( "a" ); wpautop( "b" ); @wpautop( null ); return WpHtml\function_status()["wpautop"];' );
		$cause  = array( 'cause' => 'argument', 'count' => 1, 'hook' => null, 'file' => null );

		$this->assertSame( array( 'native' => true, 'reason' => null, 'file' => null, 'calls' => 3, 'declined' => 1, 'causes' => array( $cause ) ), $status );
		$this->assertSame( array( 'native' => false, 'reason' => 'not-loaded', 'file' => null, 'calls' => 0, 'declined' => 0, 'causes' => array() ), Php::native()->call( 'WpHtml\function_status' )['wpautop'] );
	}

	public function test_declarations_keep_their_signatures_comments_and_lines(): void {
		$code = 'return array_map( fn ( $name ) => (string) new ReflectionFunction( $name ), preg_grep( "~^(wp|esc_|sanitize_)~", get_defined_functions()["user"] ) );';

		$this->assertSame( Php::plain()->wordpress()->evaluate( $code ), Php::native()->wordpress()->evaluate( $code ) );
	}

	public function test_a_patch_costs_only_that_function(): void {
		$copy = WordPress::copy( array( 'formatting.php' => Content::prepend( 'wpautop', '$text .= "!";' ) ) );

		$this->assert_outcome( Content::native_but( 'unknown-file', 'wpautop' ), Php::native(), $copy->path );
		$this->assertSame( "$copy->path/wp-includes/formatting.php", Php::native()->wordpress( $copy->path )->call( 'WpHtml\function_status' )['wpautop']['file'] );
	}

	public function test_a_security_fix_in_a_callee_takes_effect(): void {
		$copy    = WordPress::copy( array( 'kses.php' => Content::security_fix() ) );
		$results = $this->assert_outcome( Content::native_but( 'unknown-file', 'esc_url', 'wp_kses' ), Php::native(), $copy->path );

		$this->assertStringContainsString( 'href="blocked"', $results[4] );
		$this->assertSame( "$copy->path/wp-includes/kses.php", \WpHtml\Internal\inspect( $copy->path )['functions']['esc_url']['file'] );
	}

	public function test_other_changes_to_the_file_cost_nothing(): void {
		$change = static fn ( $code ) => str_replace( "\t// ", "\t// Remark: ", $code ) . "\nfunction added_" . crc32( $code ) . "() { return <<<A\n}\nA; }\n?>\n";
		$copy   = WordPress::copy( array( 'formatting.php' => $change, 'kses.php' => $change ) );

		$this->assert_outcome( Content::native_but(), Php::native(), $copy->path );
	}

	public function test_a_callee_that_a_plugin_has_declared_first_is_unknown(): void {
		$pluggable = static fn ( $code ) => preg_replace( '~^function _deep_replace\(.*?^\}~ms', 'if ( ! function_exists( "_deep_replace" ) ) { $0 }', $code );
		$copy      = WordPress::copy( array( 'formatting.php' => $pluggable ) );
		$code      = WordPress::class . '::load( $folder ); return array( esc_url( "/a" ), WpHtml\function_status()["esc_url"]["native"] );';

		$this->assertSame( array( '/a', true ), Php::native()->evaluate( $code, array( 'folder' => $copy->path ) ) );
		$this->assertSame( array( '/b', false ), Php::native()->evaluate( "function _deep_replace() { return '/b'; } $code", array( 'folder' => $copy->path ) ) );
	}

	public static function settings(): array {
		return array(
			array( 'takeover', '0', 'disabled', Content::FUNCTIONS ),
			array( 'exclude_paths', Env::wordpress(), 'excluded', Content::FUNCTIONS ),
			array( 'exclude_functions', '"*"', 'excluded', Content::FUNCTIONS ),
			array( 'exclude_functions', '"WPautop, esc_url no_such_function"', 'excluded', array( 'wpautop', 'esc_url' ) ),
		);
	}

	/** @dataProvider settings */
	#[DataProvider( 'settings' )]
	public function test_settings_turn_functions_off( string $name, string $value, string $reason, array $functions ): void {
		$this->assert_outcome( Content::native_but( $reason, ...$functions ), Php::native()->ini( array( "wp_html_native.$name" => $value ) ) );

		$code = 'ini_set( "wp_html_native.$name", trim( $value, "\"" ) );' . WordPress::class . '::load(); return ' . Content::class . '::report()[1];';
		$this->assertSame( Content::native_but( $reason, ...$functions ), Php::native()->evaluate( $code, compact( 'name', 'value' ) ) );
	}

	public function test_excluding_every_function_leaves_the_classes_native(): void {
		$php = Php::native()->ini( array( 'wp_html_native.exclude_functions' => '"*"' ) )->wordpress();

		$this->assertTrue( $php->call( WordPress::class . '::is_native', 'WP_HTML_Tag_Processor' ) );
	}

	public function test_xdebug_sees_the_same_results_and_only_real_lines(): void {
		$xdebug = rtrim( ini_get( 'extension_dir' ), "\0" ) . '/xdebug.so';
		is_file( $xdebug ) || $this->markTestSkipped( 'This PHP lacks Xdebug.' );
		$php = Php::native()->ini( array( 'zend_extension' => $xdebug, 'xdebug.mode' => 'develop,coverage' ) );
		$this->assert_outcome( Content::native_but(), $php );

		$code     = 'xdebug_start_code_coverage( XDEBUG_CC_UNUSED );' . WordPress::class . '::load();' . Content::class . '::run(); return xdebug_get_code_coverage();';
		$coverage = array_filter( $php->evaluate( $code ), static fn ( $file ) => str_contains( $file, '/wp-includes/' ), ARRAY_FILTER_USE_KEY );
		$this->assertGreaterThan( 20, count( $coverage ) );
		foreach ( $coverage as $file => $lines ) {
			$this->assertLessThanOrEqual( count( file( $file ) ) + 1, max( array_keys( $lines ) ), $file );
		}
	}

	/** Checks the results against WordPress's PHP and the status against the expected one, and gives the results. */
	private function assert_outcome( array $expected, Php $php, ?string $wordpress = null ): array {
		$results = Php::plain()->wordpress( $wordpress )->call( Content::class . '::run' );
		$this->assertSame( array( $results, $expected ), $php->wordpress( $wordpress )->call( Content::class . '::report' ) );
		return $results;
	}
}
