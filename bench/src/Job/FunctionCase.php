<?php

namespace WpHtml\Bench\Job;

use Closure;

/** One way to measure a content function. bench/functions/NAME.php returns a function's cases, by their names. */
final class FunctionCase {
	private const OPTIONS = array(
		'blog_charset' => 'UTF-8',
		'use_smilies'  => '1',
		'WPLANG'       => '',
		'siteurl'      => 'https://example.org',
		'home'         => 'https://example.org',
	);

	/**
	 * @param string                                                         $native The function whose kernel must run.
	 * @param 'content'|'articles'|'titles'|'values'|'urls'|'styles'|'paths' $inputs
	 * @param Closure|string|null                                            $job    What gets each input, if not that function.
	 * @param ?string                                                        $dense  If its result can outgrow its input, a piece of text in which it has much to change.
	 * @param list<string>                                                   $plugin What the site does besides, as Plugin::activate() takes it.
	 */
	public function __construct(
		public readonly string $native,
		public readonly string $inputs,
		private Closure|string|null $job = null,
		public readonly ?string $dense = null,
		private array $plugin = array()
	) {
	}

	/** @return array<string, self> */
	public static function all(): array {
		/** @var array<string, self> $all */
		static $all = array();
		foreach ( $all ? array() : ( glob( dirname( __DIR__, 2 ) . '/functions/*.php' ) ?: array() ) as $file ) {
			/** @var array<string, self> $cases */
			$cases = require $file;
			$all  += $cases;
		}
		return $all;
	}

	/** Adds to the loaded parsers what a site has: options in the object cache, default filters, shortcodes and smilies. */
	public function set_up( string $wordpress ): Closure {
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
		array_map( Plugin::activate( ... ), $this->plugin );

		/** @var callable $job */
		$job = $this->job ?? $this->native;
		return $job( ... );
	}
}
