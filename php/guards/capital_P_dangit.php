<?php

namespace WpHtml\Guards;

/**
 * @replaces formatting.php capital_P_dangit
 * @before return str_replace ( array
 * @leaves _x the_title wp_title: they come before the guard.
 */
function capital_P_dangit( mixed $text, mixed $dblq ) {
	$wp_html_result = \WpHtml\Internal\capital_p_dangit( $text, $dblq );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}

namespace WpHtml\Internal;

function capital_p_dangit( mixed $text, mixed $dblq ): ?string {
	throw new \LogicException( 'Native.' );
}
