<?php

namespace WpHtml\Guards;

function sanitize_title_with_dashes( mixed $title, mixed $context ) {
	$wp_html_result = \WpHtml\Internal\sanitize_title_with_dashes( $title, $context );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}
