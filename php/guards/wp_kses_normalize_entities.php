<?php

namespace WpHtml\Guards;

function wp_kses_normalize_entities( mixed $content, mixed $context ) {
	$wp_html_result = 'xml' !== $context ? \WpHtml\Internal\wp_kses_normalize_entities( $content ) : null;
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}
