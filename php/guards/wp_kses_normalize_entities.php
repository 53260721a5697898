<?php

namespace WpHtml\Guards;

/**
 * @replaces kses.php wp_kses_normalize_entities
 * @embeds kses.php wp_kses_named_entities wp_kses_normalize_entities2 wp_kses_normalize_entities3 valid_unicode
 * @leaves wp_kses_xml_named_entities: the kernel declines the XML context.
 */
function wp_kses_normalize_entities( mixed $content, mixed $context ) {
	$wp_html_result = \WpHtml\Internal\wp_kses_normalize_entities( $content, $context );
	if ( null !== $wp_html_result ) {
		return $wp_html_result;
	}
}

namespace WpHtml\Internal;

function wp_kses_normalize_entities( mixed $content, mixed $context ): ?string {
	throw new \LogicException( 'Native.' );
}
