<?php

namespace WpHtml\Tests\Content;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Suites\Functions\SanitizingPlugins;
use WpHtml\Harness\Support\Corpus;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\TempDir;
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
			array( 'safecss_filter_attr', 'safe_style_css' ),
			array( 'safecss_filter_attr', 'safecss_filter_attr_allow_css' ),
		);
	}

	/** @dataProvider own_filters */
	#[DataProvider( 'own_filters' )]
	public function test_a_functions_own_filter_is_counted( string $function, string $filter ): void {
		$code = '$before = $GLOBALS["wp_filters"]; $function( "/a" ); $function( "/b" ); return array( $before[ $filter ] ?? 0, did_filter( $filter ) );';

		$this->assertSame( array( 0, 2 ), $this->on_both_sides( self::DEFAULT_FILTERS . $code, compact( 'function', 'filter' ) ) );
	}

	public static function inner_filters(): array {
		return array_chunk( array_diff( SanitizingPlugins::FILTERS, array( 'block_parser_class' ) ), 1 );
	}

	/** @dataProvider inner_filters */
	#[DataProvider( 'inner_filters' )]
	public function test_a_callback_sees_the_same_calls_on_real_posts_and_makes_none_decline( string $filter ): void {
		$posts = array_slice( array_values( Corpus::posts() ), 0, 12 );
		$code  = self::DEFAULT_FILTERS . <<<'PHP'
			$log = hash_init( 'xxh3' );
			add_filter( $filter, function ( ...$arguments ) use ( $log ) { hash_update( $log, serialize( $arguments ) ); return $arguments[0]; }, 11, 9 );
			$results = array_map( fn ( $post ) => md5( wp_kses_post( "$post 1 < 2" ) . sanitize_title( 'A b' ) . esc_url( 'ftp://a/?b[]=%20' ) ), $posts );
			PHP;
		$this->on_both_sides( "$code return array( \$results, hash_final( \$log ) );", compact( 'filter', 'posts' ) );

		$status = Php::native()->wordpress()->evaluate( "$code return WpHtml\\function_status();", compact( 'filter', 'posts' ) );
		$this->assertGreaterThanOrEqual( count( $posts ), $status['wp_kses']['calls'] );
		foreach ( array( 'wp_kses', 'wp_kses_split', 'safecss_filter_attr', 'sanitize_title', 'esc_url' ) as $function ) {
			$this->assertSame( array(), $status[ $function ]['causes'], $function );
		}
	}

	public static function kses_filters(): array {
		return array_chunk( array( 'pre_kses', 'wp_kses_allowed_html', 'wp_kses_uri_attributes', 'safe_style_css', 'safecss_filter_attr_allow_css', 'attribute_escape' ), 1 );
	}

	/** @dataProvider kses_filters */
	#[DataProvider( 'kses_filters' )]
	public function test_a_callback_may_exit_or_suspend_its_fiber( string $filter ): void {
		$code = self::DEFAULT_FILTERS . 'const FILTER = "' . $filter . '";' . <<<'PHP'
			$html = str_repeat( '<!-- wp:a {"b":"<i style=top:0>"} /--><a href="x:y" style="top:0;b:c">', 3 );
			register_shutdown_function( function () { remove_all_filters( FILTER ); echo '|', wp_kses_post( '<b x>' ); } );
			add_filter( FILTER, fn ( $value ) => Fiber::getCurrent() ? Fiber::suspend( $value ) : exit( 'Gone.' ) );
			$fiber = new Fiber( 'wp_kses_post' );
			for ( $value = $fiber->start( $html ); $fiber->isSuspended(); $value = $fiber->resume( $value ) ) {
				echo esc_url( 'a?b&c' );
			}
			echo $fiber->getReturn();
			wp_kses_post( $html );
			esc_attr( 'The KSES of 6.8 does not call this.' );
			PHP;

		$expected = Php::plain()->wordpress()->run( $code )->stdout;
		$this->assertStringEndsWith( 'Gone.|<b>', $expected );
		$this->assertSame( $expected, Php::native()->wordpress()->run( $code )->output() );
	}

	public function test_a_block_that_wordpress_cleans_does_not_change_the_list_for_the_next(): void {
		$code = <<<'PHP'
			wp_kses( 'a', array( 'script' => true ) );
			$html = filter_block_content( '<!-- wp:a {2} /--><!-- wp:b {"c":"<b id=d><script>"} /--><!-- wp:e {"1":0.0} /-->', 'post', array( 'http' ) );
			return array( $html, $GLOBALS['pass_allowed_html'] );
			PHP;

		[ $html, $list ] = $this->on_both_sides( self::DEFAULT_FILTERS . $code );
		$this->assertSame( array( false, 'post' ), array( str_contains( $html, 'script' ), $list ) );
	}

	public function test_attributes_that_cannot_be_encoded_again_leave_their_space(): void {
		$code = self::DEFAULT_FILTERS . 'return wp_kses_post( \'<!-- wp:a {"b":1e999} /--><!-- wp:c {} /-->\' );';

		$this->assertSame( '<!-- wp:a  /--><!-- wp:c /-->', $this->on_both_sides( $code ) );
	}

	public static function new_keys(): array {
		return array(
			'a later key'    => array( 'c' ),
			'an earlier key' => array( 'z' ),
			'a number'       => array( '7' ),
			'markup'         => array( '<i x>' ),
			'null'           => array( null ),
			'a list'         => array( array( 'b' ) ),
		);
	}

	/** @dataProvider new_keys */
	#[DataProvider( 'new_keys' )]
	public function test_a_callback_may_change_the_keys_in_a_block_at_any_depth( mixed $key ): void {
		$members = '"z":1,"a":"x","c":{"a":[2,"a"]},"7":3';
		$blocks  = array_map( static fn ( $depth ) => '<!-- wp:p ' . str_repeat( '{"d":', $depth ) . "{{$members}}" . str_repeat( '}', $depth ) . ' /-->', range( 0, 12 ) );
		$code    = self::DEFAULT_FILTERS . <<<'PHP'
			add_filter( 'pre_kses', fn ( $text ) => 'a' === $text ? $key : $text, 11 );
			$clean = function ( $html ) {
				try {
					return @wp_kses_post( $html );
				} catch ( TypeError $error ) {
					add_filter( 'pre_kses', 'wp_pre_kses_block_attributes', 10, 3 );
					return $error->getMessage();
				}
			};
			return array_map( $clean, $blocks );
			PHP;

		$this->assertSame( array(), array_intersect( $blocks, $this->on_both_sides( $code, compact( 'key', 'blocks' ) ) ) );
	}

	public function test_a_callback_that_was_written_straight_into_the_hook_starts_to_run(): void {
		$code = self::DEFAULT_FILTERS . <<<'PHP'
			$GLOBALS['wp_filter']['pre_kses']->callbacks[20]['loud'] = array( 'function' => 'strtoupper', 'accepted_args' => 1 );
			return wp_kses_post( 'a' );
			PHP;

		$this->assertSame( 'A', $this->on_both_sides( $code ) );
	}

	public function test_a_decline_names_the_hook_and_the_plugins_file(): void {
		$files  = new TempDir();
		$plugin = $files->write( 'plugin.php', '<?php add_filter( "block_parser_class", fn ( $class ) => $class );' );
		$code   = 'require $plugin; filter_block_content( "a" ); filter_block_content( "b" ); return WpHtml\function_status()["filter_block_content"]["causes"];';

		$expected = array( array( 'cause' => 'hook', 'count' => 2, 'hook' => 'block_parser_class', 'file' => $plugin ) );
		$this->assertSame( $expected, Php::native()->wordpress()->evaluate( $code, compact( 'plugin' ) ) );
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
