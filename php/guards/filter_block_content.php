<?php

namespace WpHtml\Guards;

/**
 * @replaces blocks.php filter_block_content
 * @embeds blocks.php _filter_block_content_callback parse_blocks filter_block_kses filter_block_kses_value
 * @embeds blocks.php filter_block_core_template_part_attributes serialize_block get_comment_delimited_block_content
 * @embeds blocks.php strip_core_block_namespace serialize_block_attributes
 * @embeds functions.php wp_json_encode
 * @embeds kses.php wp_kses
 * @embeds class-wp-block-parser.php
 * @leaves _wp_json_sanity_check: WordPress itself encodes the attributes that json_encode() would refuse.
 */
function filter_block_content( mixed $text, mixed $allowed_html, mixed $allowed_protocols ) {
	$wp_html_result = \WpHtml\Internal\filter_block_content( $text, $allowed_html, $allowed_protocols );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}

namespace WpHtml\Internal;

function filter_block_content( mixed $text, mixed $allowed_html, mixed $allowed_protocols ): ?string {
	throw new \LogicException( 'Native.' );
}
