<?php

namespace WpHtml\Tests\HtmlApi;

use Closure;
use WP_Block_Processor;
use WP_HTML_Processor;
use WP_HTML_Tag_Processor;
use WpHtml\Harness\Differential\Random;
use WpHtml\Harness\Suites\Blocks\Posts;
use WpHtml\Harness\Suites\HtmlApi\Documents;

/** Walks through random documents, and records the private properties after each move. */
final class PrivateState {
	public const POSITIONS = array( 'bytes_already_parsed', 'token_starts_at', 'token_length', 'tag_name_starts_at', 'tag_name_length', 'text_starts_at', 'text_length', 'is_closing_tag' );
	private const OTHERS   = array( 'parsing_namespace', 'skip_newline_at', 'classname_updates', 'last_query' );

	/** @return array<string, list<string>> For each document, a line for each move. */
	public static function of_html( int $documents ): array {
		$seen = array();
		for ( $seed = 0; $seed < $documents; $seed++ ) {
			mt_srand( $seed );
			$html = Documents::random();
			$html = substr( $html, 0, Random::chance( 30 ) ? mt_rand( 0, min( 400, strlen( $html ) ) ) : 400 );
			$p    = $seed % 3 ? new WP_HTML_Tag_Processor( $html ) : WP_HTML_Processor::create_fragment( $html );

			$lines = array( self::look( $p ) );
			for ( $moves = 0, $misses = 0; $moves < 30 && $misses < 2; $moves++ ) {
				$move    = Random::weighted( array( 'token' => 12, 'tag' => 3, 'subdivide' => 2, 'class' => 2, 'attribute' => 2, 'flush' => 2, 'mark' => 1, 'seek' => 1 ) );
				$misses += (int) ! self::move( $p, $move );
				$lines[] = "$move " . self::look( $p );
			}
			$seen[ "$seed " . addcslashes( $html, "\0..\37\177..\377" ) ] = $lines;
		}
		return $seen;
	}

	/** @return array<int, list<string>> */
	public static function of_blocks( int $documents ): array {
		$seen = array();
		for ( $seed = 0; $seed < $documents; $seed++ ) {
			mt_srand( $seed );
			$p    = new WP_Block_Processor( substr( Posts::any(), 0, 1000 ) );
			$look = Closure::bind( fn () => get_object_vars( $this ), $p, WP_Block_Processor::class );
			do {
				$properties = $look();
				unset( $properties['source_text'] );
				ksort( $properties );
				$seen[ $seed ][] = json_encode( $properties );
			} while ( $p->next_token() );
		}
		return $seen;
	}

	/** @return bool False at the end of the document. */
	private static function move( WP_HTML_Tag_Processor $p, string $move ): bool {
		$is_real_tag = '#tag' === $p->get_token_type() && null !== $p->get_attribute_names_with_prefix( '' );
		match ( $move ) {
			'subdivide' => $p->subdivide_text_appropriately(),
			'class'     => mt_rand( 0, 1 ) ? $p->add_class( 'a' ) : $p->remove_class( '5' ),
			'attribute' => $p->set_attribute( 'data-a', 'b' ),
			'flush'     => $is_real_tag && $p->get_updated_html(),
			'mark'      => $is_real_tag && $p->set_bookmark( 'a' ),
			'seek'      => $p->has_bookmark( 'a' ) && $p->seek( 'a' ),
			default     => null,
		};
		return match ( $move ) {
			'token' => $p->next_token(),
			'tag'   => $p->next_tag( Random::pick( array( null, 'p' ) ) ),
			default => true,
		};
	}

	private static function look( WP_HTML_Tag_Processor $p ): string {
		$names = array( ...self::POSITIONS, ...self::OTHERS );
		$read  = Closure::bind( fn ( $name ) => $this->$name, $p, WP_HTML_Tag_Processor::class );
		if ( $p->paused_at_incomplete_token() && null !== $read( 'token_length' ) ) {
			// Inside an unfinished SCRIPT or the like, reading this one throws.
			$names = array_diff( $names, array( 'tag_name_starts_at' ) );
		} elseif ( defined( 'WP_HTML_Tag_Processor::STATE_PROCESSING_INSTRUCTION' ) ) {
			$names[] = 'has_self_closing_flag';
		}
		$values = array_combine( $names, array_map( $read, $names ) );
		if ( $p instanceof WP_HTML_Processor ) {
			$values[] = Closure::bind( fn () => array( $this->breadcrumbs, $this->last_error ), $p, WP_HTML_Processor::class )();
		}
		return json_encode( $values, JSON_INVALID_UTF8_SUBSTITUTE );
	}
}
