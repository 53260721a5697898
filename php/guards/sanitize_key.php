<?php

namespace WpHtml\Guards;

function sanitize_key( mixed $key ) {
	$wp_html_result = \WpHtml\Internal\sanitize_key( $key );
	if ( null !== $wp_html_result ) {
		return isset( $GLOBALS['wp_filter']['sanitize_key'] ) || isset( $GLOBALS['wp_filter']['all'] )
			? apply_filters( 'sanitize_key', $wp_html_result, $key )
			: $wp_html_result;
	}
}
