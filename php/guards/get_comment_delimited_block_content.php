<?php

namespace WpHtml\Guards;

function get_comment_delimited_block_content( mixed $block_name, mixed $block_attributes, mixed $block_content ) {
	$wp_html_result = \WpHtml\Internal\get_comment_delimited_block_content( $block_name, $block_attributes, $block_content );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}
