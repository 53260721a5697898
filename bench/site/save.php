<?php
/**
 * A must-use plugin. With `?save` it saves every post again through KSES, as for an author who may not post raw HTML,
 * and answers with a digest of what was stored. It then rolls that back, so that each request does the same work.
 */

namespace WpHtml\Bench\Site;

function save_all(): void {
	/** @var \wpdb $wpdb */
	$wpdb = $GLOBALS['wpdb'];

	$stored = '';
	kses_init_filters();
	$wpdb->query( 'START TRANSACTION' );
	/** @var \WP_Post $post */
	foreach ( get_posts( array( 'numberposts' => -1 ) ) as $post ) {
		wp_update_post( array( 'ID' => $post->ID ) );
		$stored .= get_post_field( 'post_content', $post->ID, 'raw' );
	}
	$wpdb->query( 'ROLLBACK' );
	exit( md5( $stored ) );
}

if ( isset( $_GET['save'] ) ) {
	define( 'WP_POST_REVISIONS', false );
	add_action( 'wp_loaded', save_all( ... ) );
}
