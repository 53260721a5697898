<?php
/**
 * A must-use plugin of the kind that optimises finished pages. With `?walk` it reads each page through a subclass
 * that counts the tokens, and changes images and links.
 */

namespace WpHtml\Bench\Site;

use WP_HTML_Tag_Processor;

final class Walker extends WP_HTML_Tag_Processor {
	public int $tokens = 0;

	public function next_token(): bool {
		++$this->tokens;
		return parent::next_token();
	}

	public static function optimise( string $page ): string {
		$walker = new self( $page );
		while ( $walker->next_tag() ) {
			if ( 'IMG' === $walker->get_tag() ) {
				$walker->set_attribute( 'data-position', (string) $walker->tokens );
			} elseif ( 'A' === $walker->get_tag() && null === $walker->get_attribute( 'rel' ) ) {
				$walker->add_class( 'prefetch' );
			} elseif ( str_contains( (string) $walker->get_attribute( 'style' ), 'url(' ) ) {
				$walker->add_class( 'lazy-background' );
			}
		}
		return $walker->get_updated_html();
	}
}

if ( isset( $_GET['walk'] ) ) {
	ob_start( Walker::optimise( ... ) );
}
