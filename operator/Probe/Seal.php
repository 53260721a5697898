<?php

namespace WpHtml\Operator\Probe;

/**
 * Has a request start with empty caches and leave nothing behind: no row in the database, no mail, no call to a service.
 *
 * A plugin that keeps its markup in a transient would otherwise hand the native side what plain PHP has made.
 */
final class Seal {
	private const READING = '~^(?:[\s(]|/\*.*?\*/)*+(?:SELECT|WITH|SHOW|DESCRIBE|DESC|EXPLAIN|SET)\b~is';

	/** The database connection that was last told to refuse writing. */
	private ?\mysqli $connection = null;

	public static function apply(): void {
		Hooks::add( 'enable_loading_object_cache_dropin', self::use_empty_cache( ... ) );
		Hooks::add( 'query', ( new self() )->reading_only( ... ), 1 );
		Hooks::add( 'pre_http_request', static fn (): \WP_Error => new \WP_Error( 'http_request_failed', 'wp-html-native compare makes no request from here.' ) );
		Hooks::add( 'pre_wp_mail', static fn (): bool => true );
	}

	/**
	 * WordPress's own object cache lasts for one request. Passed off as an external one, it holds the transients too.
	 *
	 * @return false So that the site's object-cache.php stays out.
	 */
	private static function use_empty_cache(): bool {
		if ( ! function_exists( 'wp_cache_init' ) ) {
			require_once (string) constant( 'ABSPATH' ) . 'wp-includes/cache.php';
			wp_using_ext_object_cache( true );
		}
		return false;
	}

	/** WordPress skips an empty query without a word. The database refuses what gets past WordPress. */
	private function reading_only( string $query ): string {
		/** @var object{dbh?: mixed} $wpdb */
		global $wpdb;

		if ( isset( $wpdb->dbh ) && $wpdb->dbh instanceof \mysqli && $wpdb->dbh !== $this->connection ) {
			$this->connection = $wpdb->dbh;
			$this->connection->query( 'SET SESSION TRANSACTION READ ONLY' );
		}
		return preg_match( self::READING, $query ) ? $query : '';
	}
}
