<?php
/**
 * The kernels behind WordPress's escaping functions and KSES. Only their guards call them. Each gives null to decline.
 */

namespace WpHtml\Internal;

function esc_html( mixed $text ): ?string {}

function esc_attr( mixed $text ): ?string {}

function esc_url( mixed $url, mixed $protocols, mixed $context ): ?string {}

function sanitize_title_with_dashes( mixed $title, mixed $context ): ?string {}

function sanitize_html_class( mixed $name ): ?string {}

function sanitize_key( mixed $key ): ?string {}

function sanitize_text_field( mixed $text ): ?string {}

function wp_kses( mixed $html, mixed $allowed_html, mixed $protocols ): ?string {}

function wp_kses_split( mixed $html, mixed $allowed_html, mixed $protocols ): ?string {}

function wp_kses_attr( mixed $element, mixed $attributes, mixed $allowed_html, mixed $protocols ): ?string {}

function wp_kses_normalize_entities( mixed $html ): ?string {}

function safecss_filter_attr( mixed $css ): ?string {}

function sanitize_title( mixed $title, mixed $context ): ?string {}

function get_comment_delimited_block_content( mixed $name, mixed $attributes, mixed $content ): ?string {}
