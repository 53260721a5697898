<?php

namespace WpHtml\Tests\Content;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Suites\Functions\SanitizingPlugins;
use WpHtml\Tests\Support\ComparesWithWordPress;

/** What a plugin can tell of the filters in and around a native function. */
final class FiltersTest extends TestCase {
	use ComparesWithWordPress;

	private const DEFAULT_FILTERS = SanitizingPlugins::class . '::reset();';

	public static function own_filters(): array {
		return array(
			array( 'esc_html', 'esc_html' ),
			array( 'esc_attr', 'attribute_escape' ),
			array( 'esc_url', 'clean_url' ),
			array( 'sanitize_key', 'sanitize_key' ),
			array( 'sanitize_html_class', 'sanitize_html_class' ),
			array( 'sanitize_text_field', 'sanitize_text_field' ),
			array( 'sanitize_title', 'sanitize_title' ),
			array( 'wp_kses_post', 'pre_kses' ),
		);
	}

	/** @dataProvider own_filters */
	#[DataProvider( 'own_filters' )]
	public function test_a_functions_own_filter_is_counted( string $function, string $filter ): void {
		$code = '$before = $GLOBALS["wp_filters"]; $function( "/a" ); $function( "/b" ); return array( $before[ $filter ] ?? 0, did_filter( $filter ) );';

		$this->assertSame( array( 0, 2 ), $this->on_both_sides( self::DEFAULT_FILTERS . $code, compact( 'function', 'filter' ) ) );
	}

	public function test_a_protocol_that_a_callback_drops_after_reentering_is_refused(): void {
		$result = $this->on_both_sides(
			<<<'PHP'
			$callback = function ( $protocols ) use ( &$callback ) {
				remove_filter( 'kses_allowed_protocols', $callback );
				unset( $GLOBALS['wp_filter']['kses_allowed_protocols'] );
				esc_url( 'ftp://a/b' );
				return array_diff( $protocols, array( 'ftp' ) );
			};
			add_filter( 'kses_allowed_protocols', $callback );
			wp_allowed_protocols();
			return array( esc_url( 'ftp://a/b' ), safecss_filter_attr( 'background:url(ftp://a/b)' ) );
			PHP
		);

		$this->assertSame( array( '', '' ), $result );
	}
}
