<?php
/**
 * What a smiley's image needs from a site.
 */

function site_url() {
	return 'https://example.com';
}

function includes_url( $path ) {
	return site_url() . "/wp-includes/$path";
}
