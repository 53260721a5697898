<?php

namespace WpHtml\Tests\Server;

use PHPUnit\Framework\Attributes\Group;
use WpHtml\Harness\Support\Env;

/**
 * However a request ends, the worker lives on and gives its memory back.
 *
 * @group once
 */
#[Group( 'once' )]
final class WorkerTest extends ServerTestCase {
	/** WP_HTML_SOAK sets another number. */
	private const REQUESTS = 1500;

	public function test_memory_stays_flat_over_requests_that_end_inside_callbacks(): void {
		if ( ! is_file( '/proc/self/status' ) ) {
			$this->markTestSkipped( "This reads a worker's memory from Linux's /proc." );
		}
		$install  = new Install( responder: Mishaps::class );
		$server   = $this->serve();
		$requests = (int) getenv( 'WP_HTML_SOAK' ) ?: intdiv( self::REQUESTS, Env::slowdown() );
		$endings  = array_keys( Mishaps::ENDINGS );

		for ( $request = 0; $request < $requests; $request++ ) {
			$ending   = $endings[ $request % count( $endings ) ];
			$place    = Mishaps::PLACES[ intdiv( $request, count( $endings ) ) % count( Mishaps::PLACES ) ];
			$response = $server->get( "$install->path/index.php", "/?place=$place&ending=$ending" );

			$this->assertStringContainsString( Mishaps::ENDINGS[ $ending ], $response['body'], "$ending in $place" );
			$this->assertSame( $pid ??= $response['headers']['x-pid'], $response['headers']['x-pid'] );
			if ( 300 === $request ) {
				$warm = self::private_kilobytes( $pid );
			}
		}
		// Valgrind's own memory grows.
		if ( null === Env::valgrind_logs() ) {
			$this->assertLessThanOrEqual( $warm + 32, self::private_kilobytes( $pid ) );
		}
	}

	public function test_the_memory_limit_may_strike_anywhere(): void {
		$install = new Install( responder: Mishaps::class );
		$server  = $this->serve();

		for ( $pages = 0; $pages < 500; $pages += getenv( 'WP_HTML_SOAK' ) ? 1 : 11 ) {
			$response = $server->get( "$install->path/index.php", "/?ballast=$pages" );

			$this->assertMatchesRegularExpression( '~Allowed memory size.*Shut down\.~s', $response['body'] );
			$this->assertSame( $pid ??= $response['headers']['x-pid'], $response['headers']['x-pid'] );
		}
	}

	private static function private_kilobytes( string $pid ): int {
		preg_match( '~^RssAnon:\s*(\d+)~m', file_get_contents( "/proc/$pid/status" ), $found );
		return (int) $found[1];
	}
}
