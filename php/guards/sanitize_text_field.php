<?php

namespace WpHtml\Guards;

function sanitize_text_field( mixed $str ) {
	$wp_html_result = \WpHtml\Internal\sanitize_text_field( $str );
	if ( null !== $wp_html_result ) {
		return isset( $GLOBALS['wp_filter']['sanitize_text_field'] ) || isset( $GLOBALS['wp_filter']['all'] )
			? apply_filters( 'sanitize_text_field', $wp_html_result, $str )
			: $wp_html_result;
	}
}
