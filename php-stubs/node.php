<?php

namespace WpHtml;

/** An element, a run of text or a comment. It is read-only, and keeps its document in memory. `==` tells whether two are the same node. */
final class Node {
	private function __construct() {}

	/** An element's name in upper case, or `#text` or `#comment`. */
	public function get_tag(): string {}

	/** @return 'html'|'svg'|'math' */
	public function get_namespace(): string {}

	/** False for an element that the parser implies, or makes as a copy. */
	public function has_start_tag(): bool {}

	/** @return array{start: int, content_start: int, content_end: int, end: int} Byte offsets in the input. */
	public function get_offsets(): array {}

	/**
	 * The ancestors from the outermost, then the element. `index` counts sibling elements from 1.
	 *
	 * @return list<array{tag: string, index: int, attributes: array<array-key, string|true>}>
	 */
	public function get_breadcrumbs(): array {}

	/** The path, such as `/*[1][self::html]/*[2][self::body]`. */
	public function get_xpath(): string {}

	/** The decoded value, true if the attribute has none, or null if it is absent. */
	public function get_attribute( string $name ): string|bool|null {}

	/** @return list<string> Names in lower case. */
	public function get_attribute_names_with_prefix( string $prefix ): array {}

	public function has_class( string $wanted_class ): bool {}

	/** @return list<string> */
	public function class_list(): array {}

	/** The input's own bytes between the tags. */
	public function get_inner_html(): string {}

	/** The input's own bytes, so without an end tag that was only implied. */
	public function get_outer_html(): string {}

	/** All text in the element, decoded, with its blank space and that of SCRIPT and STYLE. For a text or a comment, its own. */
	public function get_text(): string {}

	/**
	 * The text that a reader sees in the element, as WpHtml\inner_text() gives it. The element itself may be hidden, as TITLE is.
	 *
	 * @param array<string> $shortcodes The names of the shortcodes whose tags are left out. With any, `$except` sees nothing outside this element.
	 * @param ?string       $except     A selector for the elements that are left out.
	 */
	public function inner_text( array $shortcodes = array(), ?string $except = null ): string {}

	/** @return list<Node> The descendants that match. This element is `:scope`. */
	public function select( string $selector ): array {}

	public function matches( string $selector ): bool {}

	/** This element or its nearest ancestor that matches. */
	public function closest( string $selector ): ?Node {}

	/** Null for HTML, and at the top of a fragment. */
	public function get_parent(): ?Node {}

	/** @return list<Node> The child elements. */
	public function get_children(): array {}

	/** @return list<Node> The child elements, texts and comments. */
	public function get_child_nodes(): array {}

	/** The next element, text or comment. */
	public function get_next_sibling(): ?Node {}

	/** The previous element, text or comment. */
	public function get_previous_sibling(): ?Node {}
}
