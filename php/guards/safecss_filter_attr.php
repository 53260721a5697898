<?php

namespace WpHtml\Guards;

function safecss_filter_attr( mixed $css, mixed $deprecated ) {
	$wp_html_result = empty( $deprecated ) ? \WpHtml\Internal\safecss_filter_attr( $css ) : null;
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}
