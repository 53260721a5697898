<?php
/**
 * Plugin Name: Reading time
 * Description: Shows the same word count and reading time in the block editor and above each post.
 * Requires at least: 6.8
 * Requires PHP: 8.1
 *
 * It needs the extension, and the npm package of the same version. In this folder, run:
 *
 *     tar -xzf /path/to/wp-html-0.1.0.tgz && mv package wp-html-0.1.0
 */

namespace ReadingTime;

use WpHtml\EncodingException;
use WpHtml\LimitException;

use function WpHtml\word_count;

const WORDS_PER_MINUTE = 200;

/** A fixed list, because many plugins register their shortcodes outside the admin only. */
const SHORTCODES = array( 'audio', 'caption', 'embed', 'gallery', 'playlist', 'video' );

/** The package's folder. With the version in its name, both sides run the same code, and no browser keeps an old file. */
function package(): string {
	return 'wp-html-' . (string) phpversion( 'wp_html_native' );
}

/** The sentence that both sides fill in. */
function format(): string {
	/* translators: 1: The number of words, 2: The number of minutes. */
	return __( 'Words: %1$d. Reading time: %2$d min.', 'reading-time' );
}

function add_to_post( string $content ): string {
	$post = get_post();
	if ( ! $post instanceof \WP_Post || ! is_singular( 'post' ) || get_queried_object_id() !== $post->ID || doing_filter( 'get_the_excerpt' ) || post_password_required( $post ) ) {
		return $content;
	}
	try {
		// The editor has the post as it is saved, not as filters and dynamic blocks render it.
		$words = word_count( $post->post_content, SHORTCODES );
	} catch ( LimitException | EncodingException ) {
		return $content;
	}
	$sentence = sprintf( format(), $words, (int) ceil( $words / WORDS_PER_MINUTE ) );
	return '<p class="reading-time">' . esc_html( $sentence ) . '</p>' . $content;
}

function add_to_editor(): void {
	if ( 'post' !== get_post_type() ) {
		return;
	}
	wp_register_script_module( 'wp-html', plugins_url( package() . '/index.js', __FILE__ ), array(), null );
	wp_enqueue_script_module( 'reading-time', plugins_url( 'editor.js', __FILE__ ), array( array( 'id' => 'wp-html' ) ), (string) filemtime( __DIR__ . '/editor.js' ) );
}

/** @return array<string, mixed> */
function settings(): array {
	return array(
		'format'         => format(),
		'shortcodes'     => SHORTCODES,
		'wordsPerMinute' => WORDS_PER_MINUTE,
	);
}

function report_what_is_missing(): void {
	$missing = function_exists( 'WpHtml\word_count' ) ? package() . '/index.js' : 'wp_html_native';
	/* translators: %s: The name of a file or of a PHP extension. */
	wp_admin_notice( esc_html( sprintf( __( 'Reading time is off, because %s is missing.', 'reading-time' ), $missing ) ), array( 'type' => 'warning' ) );
}

if ( function_exists( 'WpHtml\word_count' ) && is_file( __DIR__ . '/' . package() . '/index.js' ) ) {
	add_filter( 'the_content', add_to_post( ... ), 20 );
	add_action( 'enqueue_block_editor_assets', add_to_editor( ... ) );
	add_filter( 'script_module_data_reading-time', settings( ... ) );
} else {
	add_action( 'admin_notices', report_what_is_missing( ... ) );
}
