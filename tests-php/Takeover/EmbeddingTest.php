<?php

namespace WpHtml\Tests\Takeover;

use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Differential\Suite;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\WordPress;

/** The entries in php/guards/ against WordPress's code, and the files that go with each entry. */
final class EmbeddingTest extends TestCase {
	/** Kernels call these, or read from `$wp_filter` that no callback would run. Hooks stay WordPress's own. */
	private const HOOKS = array( 'apply_filters', 'add_filter', 'remove_filter', 'has_filter', 'did_action', 'current_filter' );

	public function test_whatever_embedded_code_calls_is_embedded_or_left_for_a_reason(): void {
		$this->assertSame( array(), self::unaccounted( Env::wordpress() ) );
	}

	public function test_a_new_callee_is_noticed_however_it_is_called(): void {
		$calls = 'wp_unslash( 1 ); array_map( "wp_slash", array() ); new WP_Error(); WP_HTML_Decoder::decode_text_node( "" );';
		$copy  = WordPress::copy( array( 'formatting.php' => Content::prepend( '_deep_replace', $calls ) ) );

		$expected = array_map( static fn ( $callee ) => "esc_url: _deep_replace uses $callee", array( 'wp_unslash', 'wp_slash', 'wp_error', 'wp_html_decoder' ) );
		$this->assertSame( $expected, array_values( array_diff( self::unaccounted( $copy->path ), self::unaccounted( Env::wordpress() ) ) ) );
	}

	public function test_each_function_has_its_suite_and_its_benchmark_under_its_name(): void {
		foreach ( array_keys( \WpHtml\function_status() ) as $function ) {
			$name = self::stem( $function );
			$this->assertSame( array( $function ), Suite::named( strtolower( strtr( $name, '_', '-' ) ) )->native_functions() );
			$this->assertStringContainsString( "new FunctionCase( '$function'", file_get_contents( Env::root() . "/bench/functions/$name.php" ) );
		}
	}

	/** Each use of a function or class of WordPress that its kernel's entry says nothing of. */
	private static function unaccounted( string $wordpress ): array {
		$graph = new CallGraph( $wordpress );
		$found = array();
		foreach ( \WpHtml\Internal\function_parts() as $kernel => [ 'parts' => $parts, 'classes' => $classes ] ) {
			$embedded  = array_map( static fn ( $part ) => substr( $part, 0, -2 ), array_keys( $parts ) );
			$classes   = array_map( static fn ( $path ) => strtr( substr( basename( $path, '.php' ), strlen( 'class-' ) ), '-', '_' ), $classes );
			$accounted = array_map( 'strtolower', array( ...self::HOOKS, ...$embedded, ...$classes, ...array_merge( ...array_map( self::left_by( ... ), $embedded ) ) ) );
			foreach ( array_combine( $embedded, $parts ) as $function => $file ) {
				foreach ( array_diff( $graph->uses( $file, self::stem( $function ) ), $accounted ) as $callee ) {
					$found[] = "$kernel: $function uses $callee";
				}
			}
		}
		return $found;
	}

	/** The names in the `@leaves` lines of a function's entry, if it has one. A line without a reason does not count. */
	private static function left_by( string $function ): array {
		$path  = Env::root() . '/php/guards/' . self::stem( $function ) . '.php';
		$entry = is_file( $path ) ? file_get_contents( $path ) : '';
		preg_match_all( '~^ \* @leaves ([\w ]+): \S~m', $entry, $left );
		preg_match_all( '~^ \* @like (\w+)~m', $entry, $like );
		return array_merge( explode( ' ', implode( ' ', $left[1] ) ), ...array_map( self::left_by( ... ), $like[1] ) );
	}

	private static function stem( string $function ): string {
		return preg_replace( '~.*::~', '', $function );
	}
}
