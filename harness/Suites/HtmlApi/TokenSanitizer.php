<?php

namespace WpHtml\Harness\Suites\HtmlApi;

use WP_Block_Processor;
use WP_HTML_Tag_Processor;

/**
 * Uses the classes as the KSES that is proposed for WordPress 7.2 does. It reads each token's span from a bookmark, builds each
 * start tag anew in a second processor whose queued edits it changes, and gives each comment to a Block Processor.
 */
final class TokenSanitizer extends WP_HTML_Tag_Processor {
	private const REFUSED = array( 'SCRIPT' => true, 'STYLE' => true, 'IFRAME' => true, 'FORM' => true );

	public static function clean( string $html ): string {
		$tokens = new self( $html );
		$clean  = '';
		while ( $tokens->next_token() ) {
			$tokens->set_bookmark( 'here' );
			$span   = $tokens->bookmarks['here'];
			$clean .= match ( $tokens->get_token_type() ) {
				'#text'    => substr( $html, $span->start, $span->length ),
				'#tag'     => $tokens->clean_tag(),
				'#comment' => self::clean_comment( substr( $html, $span->start, $span->length ) ),
				default    => '',
			};
		}
		return $clean;
	}

	private function clean_tag(): string {
		$name = (string) $this->get_token_name();
		if ( isset( self::REFUSED[ $name ] ) ) {
			return '';
		}
		$name = strtolower( $name );
		if ( $this->is_tag_closer() ) {
			return "</$name>";
		}
		$tag = new self( "<$name>" );
		$tag->next_token();
		foreach ( $this->get_attribute_names_with_prefix( '' ) ?? array() as $attribute ) {
			if ( ! str_starts_with( (string) $attribute, 'on' ) && $tag->set_attribute( (string) $attribute, $this->get_attribute( $attribute ) ) ) {
				$edit       = $tag->lexical_updates[ $attribute ];
				$edit->text = str_replace( '`', '&#96;', $edit->text );
			}
		}
		return $tag->get_updated_html();
	}

	private static function clean_comment( string $comment ): string {
		// WordPress 6.8 has no Block Processor.
		$blocks = class_exists( WP_Block_Processor::class, false ) ? new WP_Block_Processor( $comment ) : null;
		if ( ! $blocks?->next_token() || $blocks->is_html() ) {
			return $comment;
		}
		$attributes = $blocks->allocate_and_return_parsed_attributes();
		return "<!-- {$blocks->get_delimiter_type()} {$blocks->get_block_type()} " . count( $attributes ?? array() ) . ' -->';
	}
}
