<?php

namespace WpHtml\Guards;

function sanitize_html_class( mixed $classname, mixed $fallback ) {
	$wp_html_result = \WpHtml\Internal\sanitize_html_class( $classname );
	if ( null !== $wp_html_result && ( '' !== $wp_html_result || ! $fallback ) ) {
		return isset( $GLOBALS['wp_filter']['sanitize_html_class'] ) || isset( $GLOBALS['wp_filter']['all'] )
			? apply_filters( 'sanitize_html_class', $wp_html_result, $classname, $fallback )
			: $wp_html_result;
	}
}
