<?php

namespace WpHtml\Guards;

/** An empty or refused URL is not filtered. */
function esc_url( mixed $url, mixed $protocols, mixed $_context ) {
	$wp_html_result = \WpHtml\Internal\esc_url( $url, $protocols, $_context );
	if ( '' === $wp_html_result ) {
		return '';
	}
	if ( null !== $wp_html_result ) {
		return isset( $GLOBALS['wp_filter']['clean_url'] ) || isset( $GLOBALS['wp_filter']['all'] )
			? apply_filters( 'clean_url', $wp_html_result, $url, $_context )
			: $wp_html_result;
	}
}
