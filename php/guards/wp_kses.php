<?php

namespace WpHtml\Guards;

/**
 * It sets the globals of wp_kses_split(), because an outer call that is still running goes on with them.
 *
 * @replaces kses.php wp_kses
 * @before $content = wp_kses_no_null
 * @embeds kses.php wp_kses_hook wp_kses_split wp_kses_no_null
 * @embeds kses.php wp_kses_normalize_entities
 * @embeds formatting.php wp_pre_kses_less_than wp_pre_kses_less_than_callback wp_pre_kses_block_attributes esc_html
 * @embeds blocks.php filter_block_content _filter_block_content_callback parse_blocks filter_block_kses filter_block_kses_value
 * @embeds blocks.php filter_block_core_template_part_attributes serialize_block get_comment_delimited_block_content
 * @embeds blocks.php strip_core_block_namespace serialize_block_attributes
 * @embeds functions.php wp_json_encode
 * @embeds class-wp-block-parser.php
 * @leaves _wp_json_sanity_check: the kernel declines attributes that json_encode() refuses.
 */
function wp_kses( mixed $content, mixed $allowed_html, mixed $allowed_protocols ) {
	$wp_html_result = \WpHtml\Internal\wp_kses( $content, $allowed_html, $allowed_protocols );
	if ( null !== $wp_html_result ) {
		$GLOBALS['pass_allowed_html']      = $allowed_html;
		$GLOBALS['pass_allowed_protocols'] = $allowed_protocols;
		return $wp_html_result;
	}
}

namespace WpHtml\Internal;

function wp_kses( mixed $content, mixed $allowed_html, mixed $allowed_protocols ): ?string {
	throw new \LogicException( 'Native.' );
}
