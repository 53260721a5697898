<?php

namespace WpHtml\Operator\Probe;

use WP_Comment;
use WP_Post;
use WP_Query;

/** The site's latest posts and comments, as its filters would save or display them. */
final class Content {
	/** Starts the line that names each item in the output. */
	public const HEADING = "\x1E";

	private const POSTS_OF_A_TYPE = 30;
	private const COMMENTS        = 100;

	/** @var list<WP_Post|WP_Comment> */
	private array $items = array();

	public function __construct() {
		foreach ( array_diff( get_post_types( array( 'public' => true ) ), array( 'attachment' ) ) as $type ) {
			/** @var list<WP_Post> $posts */
			$posts = get_posts( array( 'post_type' => $type, 'post_status' => 'any', 'numberposts' => self::POSTS_OF_A_TYPE, 'orderby' => 'modified ID' ) );
			array_push( $this->items, ...$posts );
		}
		/** @var list<WP_Comment> $comments */
		$comments = get_comments( array( 'number' => self::COMMENTS ) );
		array_push( $this->items, ...$comments );
	}

	/** @return list<string> The names of the items. */
	public function print_filtered( bool $for_saving ): array {
		// A plugin's buffer would take the output for a page.
		for ( $buffers = ob_get_level(); $buffers > 0; $buffers-- ) {
			@ob_end_clean();
		}
		http_response_code( 200 );
		// As for a user who may not post unfiltered HTML, whoever is logged in.
		kses_remove_filters();
		kses_init_filters();

		$names = array();
		foreach ( $this->items as $item ) {
			$name = $item instanceof WP_Post ? "$item->post_type $item->ID" : "comment $item->comment_ID";
			echo self::HEADING, $name, "\n";
			if ( $item instanceof WP_Post ) {
				$fields = $for_saving ? self::saved_post( $item ) : self::displayed_post( $item );
			} else {
				$fields = $for_saving ? self::saved_comment( $item ) : self::displayed_comment( $item );
			}
			echo implode( "\n", array_filter( $fields, is_string( ... ) ) ), "\n";
			$names[] = $name;
		}
		return $names;
	}

	/** @return array<mixed> */
	private static function saved_post( WP_Post $post ): array {
		/** @var array<string, mixed> $given */
		$given = wp_slash( get_object_vars( $post ) );
		unset( $given['filter'] );
		$clean = sanitize_post( $given, 'db' );
		/** @var array<mixed> */
		return apply_filters( 'wp_insert_post_data', $clean, $clean, $given, true );
	}

	/** @return array<mixed> */
	private static function saved_comment( WP_Comment $comment ): array {
		return wp_filter_comment( wp_slash( get_object_vars( $comment ) ) );
	}

	/**
	 * Many plugins act only in the main loop of a post's own page.
	 *
	 * @return array<mixed>
	 */
	private static function displayed_post( WP_Post $post ): array {
		$query                   = new WP_Query( array( 'p' => $post->ID, 'post_type' => $post->post_type, 'post_status' => $post->post_status ) );
		$query->posts            = array( $post );
		$query->post             = $post;
		$query->post_count       = 1;
		$GLOBALS['wp_query']     = $query;
		$GLOBALS['wp_the_query'] = $query;
		$query->the_post();
		return array( get_the_title( $post ), apply_filters( 'the_content', $post->post_content ), apply_filters( 'the_excerpt', get_the_excerpt( $post ) ) );
	}

	/** @return array<mixed> */
	private static function displayed_comment( WP_Comment $comment ): array {
		$GLOBALS['comment'] = $comment;
		return array( get_comment_author_link( $comment ), apply_filters( 'comment_text', get_comment_text( $comment ), $comment, array() ) );
	}
}
