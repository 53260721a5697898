<?php

namespace WpHtml\Guards;

function esc_html( mixed $text ) {
	$wp_html_result = \WpHtml\Internal\esc_html( $text );
	if ( null !== $wp_html_result ) {
		return isset( $GLOBALS['wp_filter']['esc_html'] ) || isset( $GLOBALS['wp_filter']['all'] )
			? apply_filters( 'esc_html', $wp_html_result, $text )
			: $wp_html_result;
	}
}
