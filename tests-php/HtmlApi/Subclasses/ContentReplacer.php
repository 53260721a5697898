<?php

namespace WpHtml\Tests\HtmlApi\Subclasses;

use WP_HTML_Processor;
use WP_HTML_Text_Replacement;

/** Replaces what an element holds, through bookmarks and the queue of edits. */
final class ContentReplacer extends WP_HTML_Processor {
	public static function replace_all( string $html, string $tag, string $content ): string {
		$processor = self::create_fragment( $html );
		while ( $processor->next_tag( $tag ) ) {
			$processor->replace_content( $content );
		}
		return $processor->get_updated_html();
	}

	/** Leaves an element alone when one of its tags is only implied. */
	private function replace_content( string $content ): void {
		$depth = $this->get_current_depth();
		if ( ! $this->set_bookmark( 'opener' ) ) {
			return;
		}
		do {
			$is_inside = $this->next_token() && $this->get_current_depth() >= $depth;
		} while ( $is_inside );

		if ( $this->set_bookmark( 'closer' ) ) {
			$start                   = $this->bookmarks['_opener']->start + $this->bookmarks['_opener']->length;
			$this->lexical_updates[] = new WP_HTML_Text_Replacement( $start, $this->bookmarks['_closer']->start - $start, $content );
			$this->seek( 'opener' );
			$this->add_class( 'replaced' );
		}
	}
}
