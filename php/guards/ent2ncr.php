<?php

namespace WpHtml\Guards;

/**
 * @replaces formatting.php ent2ncr
 * @before return str_replace
 */
function ent2ncr( mixed $text, mixed $to_ncr ) {
	$wp_html_result = \WpHtml\Internal\ent2ncr( $text, $to_ncr );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}

namespace WpHtml\Internal;

function ent2ncr( mixed $text, mixed $to_ncr ): ?string {
	throw new \LogicException( 'Native.' );
}
