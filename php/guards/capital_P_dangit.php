<?php

namespace WpHtml\Guards;

function capital_P_dangit( mixed $text, mixed $dblq ) {
	$wp_html_result = \WpHtml\Internal\capital_p( $text, $dblq );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}
