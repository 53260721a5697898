<?php
/**
 * For the analyzer only: the kernels that the guards of KSES and the escaping functions call.
 */

namespace WpHtml\Internal;

function esc_html( mixed $text ): ?string {
	throw new \LogicException( 'Native.' );
}

function esc_attr( mixed $text ): ?string {
	throw new \LogicException( 'Native.' );
}

function esc_url( mixed $url, mixed $protocols, mixed $context ): ?string {
	throw new \LogicException( 'Native.' );
}

function sanitize_title_with_dashes( mixed $title, mixed $context ): ?string {
	throw new \LogicException( 'Native.' );
}

function sanitize_html_class( mixed $name ): ?string {
	throw new \LogicException( 'Native.' );
}

function sanitize_key( mixed $key ): ?string {
	throw new \LogicException( 'Native.' );
}

function sanitize_text_field( mixed $text ): ?string {
	throw new \LogicException( 'Native.' );
}

function wp_kses( mixed $html, mixed $allowed_html, mixed $protocols ): ?string {
	throw new \LogicException( 'Native.' );
}

function wp_kses_split( mixed $html, mixed $allowed_html, mixed $protocols ): ?string {
	throw new \LogicException( 'Native.' );
}

function wp_kses_attr( mixed $element, mixed $attributes, mixed $allowed_html, mixed $protocols ): ?string {
	throw new \LogicException( 'Native.' );
}

function wp_kses_normalize_entities( mixed $html ): ?string {
	throw new \LogicException( 'Native.' );
}

function safecss_filter_attr( mixed $css ): ?string {
	throw new \LogicException( 'Native.' );
}

function sanitize_title( mixed $title, mixed $context ): ?string {
	throw new \LogicException( 'Native.' );
}
