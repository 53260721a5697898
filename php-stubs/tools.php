<?php

namespace WpHtml;

/**
 * The tree that a browser builds, in the text format of html5lib's tests.
 *
 * @param ?string $context Start tags whose last is the context, such as `<td>` or `<svg><path>`, or null for a whole document.
 * @throws LimitException|\InvalidArgumentException
 */
function tree( string $html, ?string $context = '<body>' ): string {}

/**
 * Like tree(), but the same for markup that means the same, with blocks as nodes, and with a line for markup that the parser drops.
 *
 * @param bool $ignore_blank_space Whether to leave out the blank space between elements.
 * @throws LimitException|\InvalidArgumentException
 */
function normalized_tree( string $html, ?string $context = '<body>', bool $ignore_blank_space = false ): string {}

/**
 * The text that a reader sees in a document or a fragment, as trimmed, valid UTF-8. It is text: escape it for output.
 *
 * @param array<string> $shortcodes The names of the shortcodes whose tags are left out.
 * @throws LimitException|EncodingException
 */
function inner_text( string $html, array $shortcodes = array() ): string {}

/**
 * The number of words in inner_text(), in any language.
 *
 * @param array<string> $shortcodes The names of the shortcodes whose tags are left out.
 * @return int<0, max>
 * @throws LimitException|EncodingException
 */
function word_count( string $html, array $shortcodes = array() ): int {}

/**
 * Exactly one STYLE element with this CSS.
 *
 * @param array<string, string|int|float|bool|\Stringable|null> $attributes True writes the name alone. False and null write nothing.
 * @throws \InvalidArgumentException For an invalid attribute name.
 */
function style_tag( string $css, array $attributes = array() ): string {}

/**
 * Exactly one SCRIPT element with this JavaScript or JSON.
 *
 * @param array<string, string|int|float|bool|\Stringable|null> $attributes True writes the name alone. False and null write nothing.
 * @throws \InvalidArgumentException For an invalid attribute name, or content of another type that would break out of the element.
 */
function script_tag( string $code, array $attributes = array() ): string {}

/**
 * The content of the one element that `$code` consists of, or else `$code` as it is.
 *
 * @param string $tag `script` or `style`.
 * @throws \InvalidArgumentException For any other tag.
 */
function unwrap_inline( string $code, string $tag ): string {}

/**
 * A fragment of BODY as a well-formed XML fragment in UTF-8.
 *
 * @throws LimitException|EncodingException
 */
function to_xml( string $html ): string {}
