<?php

namespace WpHtml;

/**
 * The tree that a browser builds, in the text format of html5lib's tests.
 *
 * @param ?string $context Start tags whose last is the context, such as `<td>` or `<svg><path>`, or null for a whole document.
 * @throws LimitException|\InvalidArgumentException
 */
function tree( Markup|string $html, ?string $context = '<body>' ): string {}

/**
 * Like tree(), but the same for markup that means the same, with blocks as nodes, and with a line for markup that the parser drops.
 *
 * @param bool $ignore_blank_space Whether to leave out the blank space between elements.
 * @throws LimitException|\InvalidArgumentException
 */
function normalized_tree( Markup|string $html, ?string $context = '<body>', bool $ignore_blank_space = false ): string {}

/**
 * The text that a reader sees in a document or a fragment, as trimmed, valid UTF-8. It is text: escape it for output.
 *
 * @param array<string> $shortcodes The names of the shortcodes whose tags are left out.
 * @param ?string       $except     A selector for the elements that are left out.
 * @throws LimitException|EncodingException|SelectorException
 */
function inner_text( Markup|string $html, array $shortcodes = array(), ?string $except = null ): string {}

/**
 * The number of words in inner_text(), in any language.
 *
 * @param array<string> $shortcodes The names of the shortcodes whose tags are left out.
 * @param ?string       $except     A selector for the elements that are left out.
 * @return int<0, max>
 * @throws LimitException|EncodingException|SelectorException
 */
function word_count( Markup|string $html, array $shortcodes = array(), ?string $except = null ): int {}

/**
 * Each place where the phrase stands in plain text as whole words, in any case and with any blank space.
 *
 * @return array<int, string> What stands there, by its byte offset.
 */
function find_words( string $text, string $phrase ): array {}

/**
 * The elements that match, in document order.
 *
 * @param ?string $context   Start tags whose last holds the fragment, or null to go by how the input starts.
 * @param bool    $scripting Whether the content of NOSCRIPT is text, as in a browser that runs scripts.
 * @return list<Node>
 * @throws SelectorException|LimitException|\InvalidArgumentException
 */
function select( Markup|string $html, string $selector, ?string $context = null, bool $scripting = true ): array {}

/**
 * The markup up to that many words, as word_count() counts them, with what is open closed. Shorter input comes back unchanged.
 *
 * @param Markup|string $more       What follows the last word. A string is text.
 * @param array<string> $shortcodes The names of the shortcodes that stay whole. Their tags are no words.
 * @throws LimitException|\InvalidArgumentException
 */
function truncate( Markup|string $html, int $words, Markup|string $more = '…', array $shortcodes = array() ): string {}

/**
 * A document as UTF-8. Its encoding is that of the byte order mark, the header or a META, or else UTF-8.
 *
 * @param ?string $content_type The Content-Type header's value, such as `text/html; charset=windows-1252`.
 * @throws EncodingException If no encoding is declared and the bytes are not UTF-8.
 */
function to_utf8( string $bytes, ?string $content_type = null ): string {}

/**
 * A fragment of BODY with only the allowed elements and attributes. No list lets a script through.
 *
 * @param ?array<string, array<string, array<string, mixed>|bool>|bool> $allowed A list as for wp_kses(), or null for one that suits posts.
 * @param array<string>                                                 $schemes Further URL schemes, such as `cid`. One that runs script is refused.
 * @throws LimitException|\InvalidArgumentException
 */
function sanitize( Markup|string $html, ?array $allowed = null, array $schemes = array() ): string {}

/**
 * The template with its `</%name>` placeholders filled, each value escaped for its place.
 *
 * @param array<array-key, mixed> $values Text, numbers, Markup, true, false, null, or lists of them. As an attribute's value, an array with keys is JSON.
 * @throws \InvalidArgumentException For a missing value, or a placeholder where no escaping is safe.
 */
function html( string $template, array $values = array() ): Markup {}

/**
 * The value of a `srcset` attribute with each URL replaced.
 *
 * @param callable(string): string $map
 */
function map_srcset( string $srcset, callable $map ): string {}

/** HTML that a template does not escape again. html() returns it, and all that takes HTML accepts it. */
final class Markup implements \Stringable, \JsonSerializable {
	private function __construct() {}

	/** Vouches for HTML that is already safe, such as the result of sanitize(), wp_kses_post() or script_tag(). It is not checked. */
	public static function trusted( Markup|string $html ): Markup {}

	public function __toString(): string {}

	public function jsonSerialize(): string {}

	/** @return array{html: string} */
	public function __serialize(): array {}

	/** @param array{html: string} $data */
	public function __unserialize( array $data ): void {}
}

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
function unwrap_inline( Markup|string $code, string $tag ): string {}

/**
 * A fragment as a well-formed XML fragment in UTF-8.
 *
 * @throws LimitException|EncodingException
 */
function to_xml( Markup|string $html ): string {}
