<?php

namespace WpHtml\Guards;

function wp_replace_in_html_tags( mixed $haystack, mixed $replace_pairs ) {
	$wp_html_result = \WpHtml\Internal\replace_in_tags( $haystack, $replace_pairs );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}
