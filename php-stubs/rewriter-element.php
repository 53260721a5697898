<?php

namespace WpHtml;

/**
 * An element, valid only during the callback that gets it.
 *
 * An edit returns false where the element has no place for it, as with content for an IMG.
 */
final class Element {
	private function __construct() {}

	/** The name in upper case. */
	public function get_tag(): string {}

	/** Renames it. Returns false if the new name would be parsed differently, as with IMG or SCRIPT for a DIV. */
	public function set_tag( string $name ): bool {}

	/** @return 'html'|'svg'|'math' */
	public function get_namespace(): string {}

	/** False for an element that the parser implies, or makes as a copy. */
	public function has_start_tag(): bool {}

	/**
	 * Byte offsets in the input. The last two are null until the element ends.
	 *
	 * @return array{start: int, content_start: int, content_end: ?int, end: ?int}
	 */
	public function get_offsets(): array {}

	/**
	 * The ancestors from the outermost, then the element, as they were in the input. `index` counts sibling elements from 1.
	 *
	 * @return list<array{tag: string, index: int, attributes: array<array-key, string|true>}>
	 */
	public function get_breadcrumbs(): array {}

	/** The path in the input, such as `/*[1][self::html]/*[2][self::body]`. */
	public function get_xpath(): string {}

	/** The decoded value, true if the attribute has none, or null if it is absent. */
	public function get_attribute( string $name ): string|bool|null {}

	/** @return list<string> Names in lower case. */
	public function get_attribute_names_with_prefix( string $prefix ): array {}

	/**
	 * The value is escaped, and otherwise written as given. True writes the bare name, and false removes the attribute.
	 *
	 * Returns false for a URL that would run a script, such as `javascript:`.
	 */
	public function set_attribute( string $name, string|int|float|bool $value ): bool {}

	/** Returns whether the attribute was there. */
	public function remove_attribute( string $name ): bool {}

	public function has_class( string $wanted_class ): bool {}

	/** @return list<string> */
	public function class_list(): array {}

	public function add_class( string $class_name ): bool {}

	public function remove_class( string $class_name ): bool {}

	public function before( Markup|string $content, bool $as_text = false ): bool {}

	public function after( Markup|string $content, bool $as_text = false ): bool {}

	public function prepend( Markup|string $content, bool $as_text = false ): bool {}

	public function append( Markup|string $content, bool $as_text = false ): bool {}

	public function replace( Markup|string $content, bool $as_text = false ): bool {}

	public function set_inner_html( Markup|string $html ): bool {}

	public function set_inner_text( string $text ): bool {}

	/** Removes the element with its content, which is then not visited. */
	public function remove(): bool {}

	/** Removes the tags and keeps the content. */
	public function unwrap(): bool {}

	/** Whether a visitor has removed or replaced it. */
	public function is_removed(): bool {}

	/** Needs Rewriter::hold_head(). Returns false in HEAD itself and in a fragment. */
	public function move_to_head(): bool {}

	/** Needs Rewriter::hold_head(). Returns false in a fragment. */
	public function append_to_head( Markup|string $html ): bool {}

	/**
	 * Holds the element back until it ends, and visits it again then.
	 *
	 * @param callable(Element): mixed $visitor
	 */
	public function on_end( callable $visitor ): void {}

	/** Only in an on_end() callback. It includes the edits so far. */
	public function get_inner_html(): string {}

	/** Only in an on_end() callback. It includes the edits so far, and the end tag even if that was implied. */
	public function get_outer_html(): string {}

	/** Only in an on_end() callback. All text in the element, decoded. */
	public function get_text(): string {}

	/**
	 * Only in an on_end() callback. The text that a reader sees in the element, as from WpHtml\inner_text().
	 *
	 * @param list<string> $shortcodes
	 */
	public function inner_text( array $shortcodes = array(), ?string $except = null ): string {}
}
