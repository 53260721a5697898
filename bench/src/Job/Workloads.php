<?php

namespace WpHtml\Bench\Job;

use Exception;
use WP_Block_Parser;
use WP_HTML_Processor;
use WP_HTML_Tag_Processor;
use WpHtml\Harness\Suites\HtmlApi\TokenSanitizer;

/** The workloads. The same code runs with and without the extension. */
final class Workloads {
	/** @var array<string, array{inputs: 'pages'|'posts'|'fragments', class: string, summary: string}> */
	public const ALL = array(
		'scan'      => array( 'inputs' => 'pages', 'class' => 'WP_HTML_Tag_Processor', 'summary' => 'visit every token' ),
		'find'      => array( 'inputs' => 'pages', 'class' => 'WP_HTML_Tag_Processor', 'summary' => 'find every image' ),
		'text'      => array( 'inputs' => 'pages', 'class' => 'WP_HTML_Tag_Processor', 'summary' => 'collect the text' ),
		'rewrite'   => array( 'inputs' => 'pages', 'class' => 'WP_HTML_Tag_Processor', 'summary' => 'edit every link' ),
		'fragment'  => array( 'inputs' => 'fragments', 'class' => 'WP_HTML_Tag_Processor', 'summary' => 'edit the first tag of a block' ),
		'subclass'  => array( 'inputs' => 'pages', 'class' => 'WP_HTML_Tag_Processor', 'summary' => 'find, overriding next_token()' ),
		'sanitizer' => array( 'inputs' => 'posts', 'class' => 'WP_HTML_Tag_Processor', 'summary' => 'rebuild each tag in a subclass' ),
		'tree'      => array( 'inputs' => 'pages', 'class' => 'WP_HTML_Processor', 'summary' => 'walk with the HTML Processor' ),
		'normalize' => array( 'inputs' => 'posts', 'class' => 'WP_HTML_Processor', 'summary' => 'normalize a post' ),
		'blocks'    => array( 'inputs' => 'posts', 'class' => 'WP_Block_Parser', 'summary' => 'parse a post into blocks' ),
	);

	public static function scan( string $html ): int {
		$processor = new WP_HTML_Tag_Processor( $html );
		$tokens    = 0;
		while ( $processor->next_token() ) {
			++$tokens;
		}
		return $tokens;
	}

	public static function find( string $html ): int {
		$processor = new WP_HTML_Tag_Processor( $html );
		$images    = 0;
		while ( $processor->next_tag( 'img' ) ) {
			++$images;
		}
		return $images;
	}

	public static function text( string $html ): string {
		$processor = new WP_HTML_Tag_Processor( $html );
		$text      = '';
		while ( $processor->next_token() ) {
			if ( '#text' === $processor->get_token_name() ) {
				$text .= $processor->get_modifiable_text();
			}
		}
		return $text;
	}

	public static function rewrite( string $html ): string {
		$processor = new WP_HTML_Tag_Processor( $html );
		while ( $processor->next_tag( 'a' ) ) {
			if ( null !== $processor->get_attribute( 'href' ) ) {
				$processor->set_attribute( 'rel', 'noopener' );
				$processor->add_class( 'link' );
			}
		}
		return $processor->get_updated_html();
	}

	public static function fragment( string $html ): string {
		$processor = new WP_HTML_Tag_Processor( $html );
		if ( $processor->next_tag() ) {
			$processor->add_class( 'is-layout-flow' );
			$processor->set_attribute( 'data-block', 'example' );
		}
		return $processor->get_updated_html();
	}

	public static function subclass( string $html ): string {
		$processor = new class( $html ) extends WP_HTML_Tag_Processor {
			public int $tokens = 0;

			public function next_token(): bool {
				++$this->tokens;
				return parent::next_token();
			}
		};

		$images = 0;
		while ( $processor->next_tag( 'img' ) ) {
			++$images;
		}
		return "$images of $processor->tokens";
	}

	public static function sanitizer( string $html ): string {
		return TokenSanitizer::clean( $html );
	}

	public static function tree( string $html ): string {
		/** @var WP_HTML_Processor $processor */
		$processor = WP_HTML_Processor::create_full_parser( $html );
		$tokens    = 0;
		try {
			while ( $processor->next_token() ) {
				++$tokens;
			}
		} catch ( Exception ) {
			// Before 7.0, WordPress throws at 100 levels of nesting.
			return "$tokens thrown";
		}
		return "$tokens {$processor->get_last_error()}";
	}

	public static function normalize( string $html ): ?string {
		return WP_HTML_Processor::normalize( $html );
	}

	/** @return array<array-key, mixed> */
	public static function blocks( string $post ): array {
		return ( new WP_Block_Parser() )->parse( $post );
	}
}
