<?php

namespace WpHtml\Bench;

use RuntimeException;
use WpHtml\Harness\Support\Corpus;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Process;
use WpHtml\Harness\Support\Site;

/** The two sites that whole requests are measured on. */
final class Sites {
	private const ARTICLES = 40;
	private const COMMENTS = 25;

	/** Twenty Twenty-Five and the block posts, with the plugins in bench/site. */
	public static function block(): Site {
		$site = new Site();
		foreach ( array( 'walk', 'save' ) as $plugin ) {
			$site->add_plugin( $plugin, 'require ' . var_export( dirname( __DIR__ ) . "/site/$plugin.php", true ) . ';' );
		}
		return $site;
	}

	/** Twenty Twenty-One and articles without blocks, each with comments. */
	public static function classic(): Site {
		$theme = Env::root() . '/.cache/themes/twentytwentyone';
		$theme = is_dir( $theme ) ? $theme : Env::wordpress() . '/wp-content/themes/twentytwentyone';
		if ( ! is_dir( $theme ) ) {
			throw new RuntimeException( 'The theme Twenty Twenty-One is missing. Run bin/setup tests.' );
		}
		$articles  = array_values( Corpus::articles() );
		$documents = array_map( static fn ( int $number ): string => $articles[ $number % count( $articles ) ], range( 0, self::ARTICLES - 1 ) );

		$site = new Site( null, $documents );
		( new Process( array( 'cp', '-RL', $theme, "$site->path/wp-content/themes" ) ) )->wait()->output();
		$site->evaluate( Php::plain(), 'require $bootstrap;' . self::class . '::make_classic();', array( 'bootstrap' => dirname( __DIR__ ) . '/bootstrap.php' ) );
		return $site;
	}

	/** Runs inside the site. The comments are sentences of their post, and each has its own date, so that their order is fixed. */
	public static function make_classic(): void {
		switch_theme( 'twentytwentyone' );
		wp_delete_post( 1, true );
		/** @var \WP_Post $post */
		foreach ( get_posts( array( 'numberposts' => -1 ) ) as $post ) {
			$sentences = explode( '. ', wp_strip_all_tags( $post->post_content, true ) );
			for ( $number = 0; $number < self::COMMENTS; $number++ ) {
				$comment = array(
					'comment_post_ID' => $post->ID,
					'comment_author'  => "Reader $number",
					'comment_date'    => gmdate( 'Y-m-d H:i:s', $post->ID * self::COMMENTS + $number + 1700000000 ),
					'comment_content' => implode( '. ', array_slice( $sentences, $number % count( $sentences ), 2 ) ),
				);
				wp_insert_comment( $comment );
			}
		}
	}
}
