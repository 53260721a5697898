<?php
/**
 * Plugin Name: Page tuning
 * Description: Three independent edits to every page, made in one pass. Needs shared-rewriter.php.
 */

use WpHtml\Element;
use WpHtml\Rewriter;

// The first image of the content is preloaded from HEAD.
add_action(
	'wp_html_rewriter',
	static function ( Rewriter $rewriter ): void {
		/** @var int $count */
		$count = 0;
		$rewriter->hold_head()->on(
			'main img[src]',
			static function ( Element $image ) use ( &$count ): void {
				if ( 1 === ++$count ) {
					$image->set_attribute( 'loading', 'eager' );
					$image->append_to_head(
						sprintf(
							'<link rel="preload" as="image" href="%s" imagesrcset="%s" imagesizes="%s">',
							esc_url( (string) $image->get_attribute( 'src' ) ),
							esc_attr( (string) $image->get_attribute( 'srcset' ) ),
							esc_attr( (string) $image->get_attribute( 'sizes' ) )
						)
					);
				}
			}
		);
	}
);

// All other images load lazily. A selector sees the input, and a getter sees the earlier visitors' edits too.
add_action(
	'wp_html_rewriter',
	static function ( Rewriter $rewriter ): void {
		$rewriter->on(
			'img:not([loading], [fetchpriority=high])',
			static function ( Element $image ): void {
				if ( null === $image->get_attribute( 'loading' ) ) {
					$image->set_attribute( 'loading', 'lazy' );
				}
			}
		);
	}
);

// A script runs after everything else, even if the theme forgets wp_footer() or `</body>`.
add_action(
	'wp_html_rewriter',
	static function ( Rewriter $rewriter ): void {
		$script = WpHtml\script_tag( 'document.body.dataset.ready = "yes";', array( 'id' => 'page-tuning' ) );
		$rewriter->on( 'body', static fn ( Element $body ): bool => $body->append( $script ) );
	}
);
