<?php

namespace WpHtml\Guards;

function ent2ncr( mixed $text, mixed $to_ncr ) {
	$wp_html_result = \WpHtml\Internal\entities_to_numbers( $text, $to_ncr );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}
