<?php

namespace WpHtml\Guards;

function convert_smilies( mixed $text, mixed $wp_smiliessearch ) {
	$wp_html_result = \WpHtml\Internal\convert_smilies( $text, $wp_smiliessearch, $GLOBALS['wpsmiliestrans'] ?? null );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}
