<?php

namespace WpHtml\Tests\HtmlApi\Subclasses;

use WP_HTML_Processor;

/** Counts siblings as it goes, to give each element's XPath. */
final class XPathProcessor extends WP_HTML_Processor {
	/** For each open element, its step in the path and how many children it has had. */
	private array $open = array( array( '', 0 ) );

	private bool $is_on_leaf = false;

	public function next_token(): bool {
		if ( $this->is_on_leaf ) {
			array_pop( $this->open );
			$this->is_on_leaf = false;
		}
		if ( ! parent::next_token() ) {
			return false;
		}
		if ( $this->is_tag_closer() ) {
			array_pop( $this->open );
		} elseif ( '#tag' === $this->get_token_type() ) {
			$position         = ++$this->open[ count( $this->open ) - 1 ][1];
			$this->open[]     = array( "/*[$position][self::{$this->get_tag()}]", 0 );
			$this->is_on_leaf = ! $this->expects_closer();
		}
		return true;
	}

	public static function paths( string $html, string $tag ): array {
		$processor = self::create_full_parser( $html );
		$paths     = array();
		while ( $processor->next_tag( $tag ) ) {
			$paths[] = implode( array_column( $processor->open, 0 ) );
		}
		return $paths;
	}
}
