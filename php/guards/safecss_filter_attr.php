<?php

namespace WpHtml\Guards;

/**
 * @replaces kses.php safecss_filter_attr
 * @embeds kses.php wp_kses_bad_protocol wp_kses_bad_protocol_once wp_kses_bad_protocol_once2 wp_kses_decode_entities wp_kses_no_null
 * @embeds kses.php _wp_kses_decode_entities_chr _wp_kses_decode_entities_chr_hexdec
 * @embeds functions.php wp_allowed_protocols
 * @leaves _deprecated_argument: the kernel declines that argument.
 */
function safecss_filter_attr( mixed $css, mixed $deprecated ) {
	$wp_html_result = \WpHtml\Internal\safecss_filter_attr( $css, $deprecated );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}

namespace WpHtml\Internal;

function safecss_filter_attr( mixed $css, mixed $deprecated ): ?string {
	throw new \LogicException( 'Native.' );
}
