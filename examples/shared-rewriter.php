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
		// Read the page as visitors' browsers do, so that a tracking pixel in a NOSCRIPT does not end HEAD.
		$rewriter = new WpHtml\Rewriter( scripting: true );
		do_action( 'wp_html_rewriter', $rewriter );
		// Feeds, sitemaps and robots.txt come this way too. They are not HTML, and pass through.
		$rewriter->attach();
	},
	// Late, so that the buffer is inside those of page caches, and they store the rewritten page.
	PHP_INT_MAX
);
