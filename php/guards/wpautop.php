<?php

namespace WpHtml\Guards;

function wpautop( mixed $text, mixed $br ) {
	$wp_html_result = \WpHtml\Internal\autop( $text, $br );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}
