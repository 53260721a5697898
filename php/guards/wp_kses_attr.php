<?php

namespace WpHtml\Guards;

/**
 * WordPress has turned a context into its list by now.
 *
 * @replaces kses.php wp_kses_attr
 * @before $xhtml_slash =
 * @embeds kses.php wp_kses_allowed_html _wp_kses_allow_note_mention_span wp_kses_hair wp_kses_html_error wp_kses_uri_attributes
 * @embeds kses.php wp_kses_attr_check wp_kses_check_attr_val safecss_filter_attr
 * @embeds kses.php _wp_kses_restricts_attribute_values _wp_kses_directive_binds_value_restricted_attribute
 * @embeds formatting.php esc_attr
 * @embeds class-wp-html-tag-processor.php
 * @embeds class-wp-html-decoder.php
 */
function wp_kses_attr( mixed $element, mixed $attr, mixed $allowed_html, mixed $allowed_protocols ) {
	$wp_html_result = \WpHtml\Internal\wp_kses_attr( $element, $attr, $allowed_html, $allowed_protocols );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}

namespace WpHtml\Internal;

function wp_kses_attr( mixed $element, mixed $attr, mixed $allowed_html, mixed $allowed_protocols ): ?string {
	throw new \LogicException( 'Native.' );
}
