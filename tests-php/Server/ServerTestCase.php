<?php

namespace WpHtml\Tests\Server;

use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\FastCgi;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\WordPress;

abstract class ServerTestCase extends TestCase {
	protected function setUp(): void {
		if ( null !== FastCgi::obstacle() ) {
			$this->markTestSkipped( FastCgi::obstacle() );
		}
	}

	/** With the extension, and an OPcache that notices each change at once. */
	protected function serve( array $settings = array(), array $pools = array( 'www' => array() ) ): FastCgi {
		if ( count( $pools ) > 1 && null === FastCgi::fpm() ) {
			$this->markTestSkipped( 'This PHP lacks FPM, so it has no pools.' );
		}
		return new FastCgi( Php::native()->opcache()->ini( $settings + array( 'opcache.revalidate_freq' => '0' ) ), $pools );
	}

	protected static function jit( string $mode ): array {
		$settings = array( 'opcache.jit' => $mode, 'opcache.jit_buffer_size' => '32M' );
		if ( null !== Env::valgrind_logs() && 'tracing' === $mode ) {
			// Valgrind goes through the whole buffer for each trace, and hot() asks for fewer rounds.
			return array( 'opcache.jit_buffer_size' => '1M', 'opcache.jit_hot_loop' => '8', 'opcache.jit_hot_func' => '16' ) + $settings;
		}
		return $settings;
	}

	/** An address that repeats the workload until the JIT has compiled it. */
	protected static function hot( int $rounds ): string {
		return '/?rounds=' . intdiv( $rounds, Env::slowdown() );
	}

	/** A WordPress of another line than the one under test. */
	protected function other_wordpress(): string {
		if ( PHP_VERSION_ID >= 80600 ) {
			$this->markTestSkipped( 'On this PHP, WordPress 6.8 prints deprecation notices of its own.' );
		}
		foreach ( glob( Env::root() . '/.cache/wordpress/*' ) as $folder ) {
			if ( (float) WordPress::version( $folder ) !== (float) WordPress::version() ) {
				return $folder;
			}
		}
		$this->markTestSkipped( 'This needs a second line of WordPress. Run bin/setup tests.' );
	}

	/** The response has these results, and all classes are native but those named. */
	protected function assert_response( array $results, Install $install, array $response, array $left_to_php = array() ): void {
		$this->assertSame( array_values( array_diff( WordPress::classes( $install->path ), $left_to_php ) ), $response['native'] );
		$this->assertSame( $results, $response['results'] );
	}
}
