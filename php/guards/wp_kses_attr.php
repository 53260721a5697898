<?php

namespace WpHtml\Guards;

function wp_kses_attr( mixed $element, mixed $attr, mixed $allowed_html, mixed $allowed_protocols ) {
	$wp_html_result = \WpHtml\Internal\wp_kses_attr( $element, $attr, $allowed_html, $allowed_protocols );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}
