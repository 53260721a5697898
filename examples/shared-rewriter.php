<?php
/**
 * Plugin Name: Shared rewriter
 * Description: Gives all plugins one WpHtml\Rewriter for the page, through the action `wp_html_rewriter`.
 *
 * Copy this file to wp-content/mu-plugins. Without the extension, the action never fires.
 */

add_action(
	'template_redirect',
	static function (): void {
		if ( ! class_exists( WpHtml\Rewriter::class ) || ! has_action( 'wp_html_rewriter' ) ) {
			return;
		}

		// One plugin's mistake costs only its own edits. Each place that throws is logged once.
		/** @var array<string, true> $logged */
		$logged = array();
		$log    = static function ( Throwable $error ) use ( &$logged ): void {
			$place = $error->getFile() . ':' . $error->getLine();
			if ( ! isset( $logged[ $place ] ) && function_exists( 'error_log' ) ) {
				error_log( 'wp_html_rewriter: ' . $error->getMessage() . " in $place" );
			}
			$logged[ $place ] = true;
		};

		$rewriter = ( new WpHtml\Rewriter() )->on_error( $log );

		// do_action() would stop at the first exception, such as that for a bad selector.
		/** @var array<string, object{callbacks: array<int, array<string, array{function: callable}>>}> $hooks */
		$hooks = $GLOBALS['wp_filter'];
		foreach ( $hooks['wp_html_rewriter']->callbacks as $of_one_priority ) {
			foreach ( $of_one_priority as $callback ) {
				try {
					$callback['function']( $rewriter );
				} catch ( Throwable $error ) {
					$log( $error );
				}
			}
		}

		// Feeds, sitemaps and robots.txt come this way too. They are not HTML, and pass through.
		$rewriter->attach();
		// WordPress ends all buffers at priority 1. Before that, visitors can still render shortcodes and templates.
		add_action( 'shutdown', static fn (): bool => $rewriter->detach(), 0 );
	},
	// Late, so that the buffer is inside those of page caches, and they store the rewritten page.
	PHP_INT_MAX
);
