<?php

namespace WpHtml\Operator\Compare;

/**
 * The part of `compare` that runs inside the site's requests. It takes its order from a file in the server's private
 * folder, and leaves a record there. So the site sees nothing but an anonymous GET, and other users of the machine,
 * who can reach the port, can run nothing.
 */
final class Probe {
	public const FOLDER = 'WP_HTML_NATIVE_PROBE';

	private const POSTS = 3;

	/** @return string The script to run. */
	public static function begin(): string {
		$folder = (string) getenv( self::FOLDER );
		/** @var ?array{key: string, script: string, server: array<string, string>, explore: bool} $order */
		$order = json_decode( (string) @file_get_contents( "$folder/order" ), true );
		if ( null === $order || ! hash_equals( "/{$order['key']}", explode( '?', $_SERVER['REQUEST_URI'] ?? '' )[0] ) ) {
			http_response_code( 403 );
			exit;
		}
		unset( $_SERVER['PATH_INFO'] );
		foreach ( $order['server'] as $name => $value ) {
			$_SERVER[ $name ] = $value;
		}
		chdir( dirname( $order['script'] ) );

		// A page cache would answer before any parser runs, or keep our pages for visitors. Cron jobs are not ours to start.
		define( 'DONOTCACHEPAGE', true );
		$GLOBALS['wp_filter'] = array(
			'enable_loading_advanced_cache_dropin' => array( 10 => array( array( 'function' => static fn (): bool => false, 'accepted_args' => 0 ) ) ),
			'pre_get_ready_cron_jobs'              => array( 10 => array( array( 'function' => static fn (): array => array(), 'accepted_args' => 0 ) ) ),
		);

		$start = self::cpu_seconds();
		$end   = static fn () => self::record( "$folder/record", self::cpu_seconds() - $start, $order['explore'] );
		// Once after the site's own shutdown functions, and once before them, in case one of them exits.
		register_shutdown_function(
			static function () use ( $end ): void {
				$end();
				register_shutdown_function( $end );
			}
		);
		return $order['script'];
	}

	private static function record( string $file, float $seconds, bool $explore ): void {
		$record = array(
			'seconds'   => $seconds,
			'classes'   => \WpHtml\status(),
			'functions' => \WpHtml\function_status(),
			'pages'     => $explore && function_exists( 'did_action' ) && did_action( 'wp_loaded' ) ? self::usual_pages() : array(),
		);
		file_put_contents( $file, json_encode( $record, JSON_INVALID_UTF8_SUBSTITUTE ) );
	}

	/** @return list<string> The home page first. */
	private static function usual_pages(): array {
		$pages = array( home_url( '/' ) );
		foreach ( get_posts( array( 'numberposts' => self::POSTS, 'has_password' => false, 'fields' => 'ids' ) ) as $post ) {
			$pages[] = (string) get_permalink( $post );
		}
		return array( ...$pages, get_feed_link(), get_rest_url( null, 'wp/v2/posts' ) );
	}

	private static function cpu_seconds(): float {
		/** @var array<string, int> $usage */
		$usage = getrusage();
		return $usage['ru_utime.tv_sec'] + $usage['ru_stime.tv_sec'] + ( $usage['ru_utime.tv_usec'] + $usage['ru_stime.tv_usec'] ) / 1e6;
	}
}
