<?php

namespace WpHtml\Guards;

function wp_normalize_path( mixed $path ) {
	$wp_html_result = \WpHtml\Internal\normalize_path( $path );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}
