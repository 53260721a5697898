<?php

namespace WpHtml\Bench\Job;

/** WordPress's content functions as workloads. Each is called as a site calls it, with the default filters on. */
final class Functions {
	/** @var array<string, array{inputs: 'content'|'articles'|'titles'|'values'|'urls'|'styles'|'paths', native: string}> By the function that is called. */
	public const ALL = array(
		'wptexturize'                => array( 'inputs' => 'content', 'native' => 'wptexturize' ),
		'wpautop'                    => array( 'inputs' => 'articles', 'native' => 'wpautop' ),
		'shortcode_unautop'          => array( 'inputs' => 'content', 'native' => 'shortcode_unautop' ),
		'convert_smilies'            => array( 'inputs' => 'content', 'native' => 'convert_smilies' ),
		'capital_P_dangit'           => array( 'inputs' => 'content', 'native' => 'capital_P_dangit' ),
		'wp_staticize_emoji'         => array( 'inputs' => 'content', 'native' => 'wp_staticize_emoji' ),
		'wp_encode_emoji'            => array( 'inputs' => 'content', 'native' => 'wp_encode_emoji' ),
		'wp_replace_in_html_tags'    => array( 'inputs' => 'content', 'native' => 'wp_replace_in_html_tags' ),
		'wp_trim_words'              => array( 'inputs' => 'articles', 'native' => 'wp_trim_words' ),
		'ent2ncr'                    => array( 'inputs' => 'titles', 'native' => 'ent2ncr' ),
		'autoembed'                  => array( 'inputs' => 'content', 'native' => 'WP_Embed::autoembed' ),
		'wp_normalize_path'          => array( 'inputs' => 'paths', 'native' => 'wp_normalize_path' ),
		'esc_html'                   => array( 'inputs' => 'titles', 'native' => 'esc_html' ),
		'esc_attr'                   => array( 'inputs' => 'values', 'native' => 'esc_attr' ),
		'esc_url'                    => array( 'inputs' => 'urls', 'native' => 'esc_url' ),
		'sanitize_title_with_dashes' => array( 'inputs' => 'titles', 'native' => 'sanitize_title_with_dashes' ),
		'sanitize_title'             => array( 'inputs' => 'titles', 'native' => 'sanitize_title' ),
		'sanitize_text_field'        => array( 'inputs' => 'titles', 'native' => 'sanitize_text_field' ),
		'sanitize_key'               => array( 'inputs' => 'values', 'native' => 'sanitize_key' ),
		'sanitize_html_class'        => array( 'inputs' => 'values', 'native' => 'sanitize_html_class' ),
		'wp_kses_post'               => array( 'inputs' => 'content', 'native' => 'wp_kses' ),
		'wp_kses_split'              => array( 'inputs' => 'content', 'native' => 'wp_kses_split' ),
		'wp_kses_attr'               => array( 'inputs' => 'urls', 'native' => 'wp_kses_attr' ),
		'wp_kses_normalize_entities' => array( 'inputs' => 'content', 'native' => 'wp_kses_normalize_entities' ),
		'safecss_filter_attr'        => array( 'inputs' => 'styles', 'native' => 'safecss_filter_attr' ),
	);

	private const OPTIONS = array(
		'blog_charset' => 'UTF-8',
		'use_smilies'  => '1',
		'WPLANG'       => '',
		'siteurl'      => 'https://example.org',
		'home'         => 'https://example.org',
	);

	/** Adds to the loaded parsers what a site has: options in the object cache, default filters, shortcodes and smilies. */
	public static function set_up_site( string $wordpress ): void {
		foreach ( array( 'cache', 'link-template', 'shortcodes', 'default-filters' ) as $file ) {
			require_once "$wordpress/wp-includes/$file.php";
		}
		wp_cache_init();
		wp_cache_set( 'alloptions', self::OPTIONS, 'options' );
		remove_all_filters( 'pre_option_blog_charset' );
		foreach ( array( 'wp_caption', 'caption', 'gallery', 'playlist', 'audio', 'video', 'embed' ) as $shortcode ) {
			add_shortcode( $shortcode, '__return_empty_string' );
		}
		smilies_init();
	}

	/** The name of what the benchmark calls with each input. */
	public static function job( string $function ): string {
		return method_exists( self::class, $function ) ? self::class . "::$function" : $function;
	}

	/** Without the requests that embedding makes. */
	public static function autoembed( string $html ): string {
		/** @var ?\WP_Embed $embed */
		static $embed = null;
		$embed      ??= new class() extends \WP_Embed {
			public function __construct() {
			}

			/** @param array<mixed> $matches */
			public function autoembed_callback( $matches ): string {
				return (string) $matches[0];
			}
		};
		return $embed->autoembed( $html );
	}

	/** WordPress remembers each path until the request ends, so no pass may repeat one. */
	public static function wp_normalize_path( string $path ): string {
		/** @var int $calls */
		static $calls = 0;
		return wp_normalize_path( $path . '?' . $calls++ );
	}

	/** As wp_kses() calls it, when a plugin's filter has made that decline. */
	public static function wp_kses_split( string $html ): string {
		return wp_kses_split( $html, 'post', wp_allowed_protocols() );
	}

	/** As wp_kses_split() calls it for a link. */
	public static function wp_kses_attr( string $url ): string {
		return wp_kses_attr( 'a', ' href="' . htmlspecialchars( $url ) . '" rel="nofollow"', 'post', wp_allowed_protocols() );
	}

	/** As embedding and wpautop() call it. */
	public static function wp_replace_in_html_tags( string $html ): string {
		return wp_replace_in_html_tags( $html, array( "\n" => '<!-- line break -->' ) );
	}
}
