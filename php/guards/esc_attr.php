<?php

namespace WpHtml\Guards;

function esc_attr( mixed $text ) {
	$wp_html_result = \WpHtml\Internal\esc_attr( $text );
	if ( null !== $wp_html_result ) {
		return isset( $GLOBALS['wp_filter']['attribute_escape'] ) || isset( $GLOBALS['wp_filter']['all'] )
			? apply_filters( 'attribute_escape', $wp_html_result, $text )
			: $wp_html_result;
	}
}
