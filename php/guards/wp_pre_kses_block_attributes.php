<?php

namespace WpHtml\Guards;

/**
 * @replaces formatting.php wp_pre_kses_block_attributes
 * @embeds blocks.php filter_block_content
 */
function wp_pre_kses_block_attributes( mixed $content ) {
	$wp_html_result = \WpHtml\Internal\wp_pre_kses_block_attributes( $content );
	if ( $wp_html_result ) {
		return $content;
	}
}

namespace WpHtml\Internal;

function wp_pre_kses_block_attributes( mixed $content ): ?bool {
	throw new \LogicException( 'Native.' );
}
