<?php

namespace WpHtml\Operator\Probe;

/**
 * The part of `compare` that runs inside the site's requests. It takes its order from a file in the server's private
 * folder, and leaves a record there. So the site sees nothing but a GET, and other users of the machine, who can reach
 * the port, can run nothing.
 */
final class Probe {
	public const FOLDER = 'WP_HTML_NATIVE_PROBE';

	private const POSTS = 3;

	private float $start;
	private bool $is_logged_in = false;

	/** @var list<string> */
	private array $done = array();

	private function __construct( private string $folder, private ?Task $task ) {
		$this->start = self::cpu_seconds();
	}

	/** @return string The script to run. */
	public static function begin(): string {
		$folder = (string) getenv( self::FOLDER );
		/** @var false|array{key: string, server: array<string, string>, sealed: bool, task: ?string} $order */
		$order = unserialize( (string) @file_get_contents( "$folder/order" ) );
		if ( false === $order || ! hash_equals( "/{$order['key']}", explode( '?', $_SERVER['REQUEST_URI'] ?? '' )[0] ) ) {
			http_response_code( 403 );
			exit;
		}
		unset( $_SERVER['PATH_INFO'] );
		foreach ( $order['server'] as $name => $value ) {
			$_SERVER[ $name ] = $value;
		}
		$script = $order['server']['SCRIPT_FILENAME'];
		chdir( dirname( $script ) );

		if ( $order['sealed'] ) {
			Seal::apply();
		}
		( new self( $folder, Task::tryFrom( (string) $order['task'] ) ) )->watch();
		return $script;
	}

	private function watch(): void {
		// A page cache would answer before any parser runs, or keep our pages for visitors. Cron jobs are not ours to start.
		define( 'DONOTCACHEPAGE', true );
		Hooks::add( 'enable_loading_advanced_cache_dropin', static fn (): bool => false );
		Hooks::add( 'pre_get_ready_cron_jobs', static fn (): array => array() );

		// WP_DEBUG_LOG redirects the log just before the first of these hooks, and plugins may do so before the second.
		Hooks::add( 'enable_loading_object_cache_dropin', $this->keep_log( ... ), 1 );
		Hooks::add( 'plugins_loaded', $this->keep_log( ... ) );
		Hooks::add( 'auth_cookie_valid', fn (): bool => $this->is_logged_in = true );
		if ( Task::Saving === $this->task || Task::Display === $this->task ) {
			Hooks::add( 'wp', $this->filter_content( ... ) );
		}

		// Once after the site's own shutdown functions, and once before them, in case one of them exits.
		register_shutdown_function(
			function (): void {
				$this->record();
				register_shutdown_function( $this->record( ... ) );
			}
		);
	}

	private function keep_log( mixed $filtered = null ): mixed {
		ini_set( 'log_errors', '1' );
		ini_set( 'error_log', "$this->folder/log" );
		return $filtered;
	}

	private function filter_content(): never {
		$content     = new Content();
		$this->start = self::cpu_seconds();
		$this->done  = $content->print_filtered( Task::Saving === $this->task );
		exit;
	}

	private function record(): void {
		$is_loaded = extension_loaded( 'wp_html_native' );
		$record    = array(
			'seconds'   => self::cpu_seconds() - $this->start,
			'classes'   => $is_loaded ? \WpHtml\status() : null,
			'functions' => $is_loaded ? \WpHtml\function_status() : array(),
			'logged_in' => $this->is_logged_in,
			'done'      => Task::Explore === $this->task ? self::usual_pages() : $this->done,
		);
		file_put_contents( "$this->folder/record", json_encode( $record, JSON_INVALID_UTF8_SUBSTITUTE ) );
	}

	/** @return list<string> The home page first. None if WordPress has not loaded. */
	private static function usual_pages(): array {
		if ( ! function_exists( 'did_action' ) || ! did_action( 'wp_loaded' ) ) {
			return array();
		}
		$pages = array( home_url( '/' ) );
		foreach ( get_posts( array( 'numberposts' => self::POSTS, 'has_password' => false, 'fields' => 'ids' ) ) as $post ) {
			$pages[] = (string) get_permalink( $post );
		}
		$admin = current_user_can( 'edit_posts' ) ? array( admin_url(), admin_url( 'edit.php' ) ) : array();
		return array( ...$pages, get_feed_link(), get_rest_url( null, 'wp/v2/posts' ), ...$admin );
	}

	private static function cpu_seconds(): float {
		/** @var array<string, int> $usage */
		$usage = getrusage();
		return $usage['ru_utime.tv_sec'] + $usage['ru_stime.tv_sec'] + ( $usage['ru_utime.tv_usec'] + $usage['ru_stime.tv_usec'] ) / 1e6;
	}
}
