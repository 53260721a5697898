<?php

namespace WpHtml\Guards;

/**
 * @replaces formatting.php wp_pre_kses_less_than
 * @embeds formatting.php wp_pre_kses_less_than_callback esc_html
 */
function wp_pre_kses_less_than( mixed $content ) {
	$wp_html_result = \WpHtml\Internal\wp_pre_kses_less_than( $content );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}

namespace WpHtml\Internal;

function wp_pre_kses_less_than( mixed $content ): ?string {
	throw new \LogicException( 'Native.' );
}
