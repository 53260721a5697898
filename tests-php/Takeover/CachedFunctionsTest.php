<?php

namespace WpHtml\Tests\Takeover;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\TestWithJson;
use WpHtml\Harness\Support\Php;
use WpHtml\Tests\Server\Install;
use WpHtml\Tests\Server\ServerTestCase;

/** Guards under OPcache, its JIT and preloading. */
final class CachedFunctionsTest extends ServerTestCase {
	/**
	 * formatting.php, which has esc_url(), stays cached and compiled throughout.
	 *
	 * @testWith ["disable"]
	 *           ["tracing"]
	 *           ["function"]
	 */
	#[TestWithJson( '["disable"]' )]
	#[TestWithJson( '["tracing"]' )]
	#[TestWithJson( '["function"]' )]
	public function test_a_fix_to_another_file_takes_effect_and_can_be_undone( string $jit ): void {
		if ( 'tracing' === $jit && PHP_VERSION_ID < 80120 ) {
			$this->markTestSkipped( "This PHP's tracing JIT crashes when a function's file changes, also without the extension (php-src GH-11127)." );
		}
		$install  = new Install( array(), null, Content::class );
		$original = $install->read( 'wp-includes/kses.php' );
		$server   = $this->serve( self::jit( $jit ) );

		foreach ( array( false, true, false ) as $is_fixed ) {
			$install->write( 'wp-includes/kses.php', $is_fixed ? Content::security_fix()( $original ) : $original );
			$expected = array( self::expected( $install ), Content::native_but( 'unknown-file', ...( $is_fixed ? array( 'esc_url', 'wp_kses' ) : array() ) ) );
			$this->assertSame( $expected, $install->request( $server, self::hot( 150 ) ) );
			$this->assertSame( $expected, $install->request( $server ) );
		}
	}

	public function test_pools_with_other_settings_share_the_cached_files(): void {
		$install = new Install( array(), null, Content::class );
		$server  = $this->serve( array(), array( 'off' => array( 'wp_html_native.exclude_functions' => 'wpautop' ), 'on' => array() ) );

		foreach ( array( 'off', 'on', 'off' ) as $pool ) {
			$expected = Content::native_but( 'excluded', ...( 'off' === $pool ? array( 'wpautop' ) : array() ) );
			$this->assertSame( array( self::expected( $install ), $expected ), $install->request( $server, '/', $pool ) );
		}
	}

	public static function preloads(): array {
		return array(
			array( 'formatting.php', Content::FUNCTIONS ),
			array( 'kses.php', array( 'esc_html', 'esc_url', 'wp_kses' ) ),
			array( 'class-wp-error.php', array() ),
		);
	}

	/** @dataProvider preloads */
	#[DataProvider( 'preloads' )]
	public function test_preloaded_functions_and_those_that_embed_them_stay_wordpresss( string $file, array $left_to_php ): void {
		$install = new Install( array(), null, Content::class );
		$server  = $this->serve(
			array(
				'opcache.preload'      => $install->write( 'preload.php', "<?php opcache_compile_file( __DIR__ . '/wp-includes/$file' );" ),
				'opcache.preload_user' => posix_getpwuid( posix_geteuid() )['name'],
			)
		);

		$install->request( $server );
		$this->assertSame( array( self::expected( $install ), Content::native_but( 'preloaded', ...$left_to_php ) ), $install->request( $server ) );
	}

	private static function expected( Install $install ): array {
		return Php::plain()->wordpress( $install->path )->call( Content::class . '::run' );
	}
}
