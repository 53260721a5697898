<?php

namespace WpHtml\Guards;

function shortcode_unautop( mixed $text, mixed $shortcode_tags ) {
	// A callback that gives nothing would be asked again by WordPress's own code.
	if ( is_string( $text ) && ! isset( $GLOBALS['wp_filter']['wp_spaces_regexp'] ) ) {
		$wp_html_result = \WpHtml\Internal\unautop( $text, $shortcode_tags, \wp_spaces_regexp() );
		if ( null !== $wp_html_result ) {
			return $wp_html_result;
		}
	}
}
