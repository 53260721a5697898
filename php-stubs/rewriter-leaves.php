<?php

namespace WpHtml;

/** A run of text, valid only during the callback that gets it. */
final class Text {
	private function __construct() {}

	/** Decoded. */
	public function get_text(): string {}

	/** Returns false if it has been removed. */
	public function set_text( string $text ): bool {}

	/**
	 * Puts a range of get_text(), in bytes, into a new element.
	 *
	 * Returns false if the range is empty or overlaps an earlier one, if no such element can stand there, or if a URL would run a script.
	 *
	 * @param array<string, string|int|float|bool|\Stringable|null> $attributes
	 */
	public function wrap( int $offset, int $length, string $tag, array $attributes = array() ): bool {}

	/** @return array{start: int, end: int} Byte offsets in the input. */
	public function get_offsets(): array {}

	/** @return list<array{tag: string, index: int, attributes: array<array-key, string|true>}> The ancestors, from the outermost. */
	public function get_breadcrumbs(): array {}

	public function before( Markup|string $content, bool $as_text = false ): void {}

	public function after( Markup|string $content, bool $as_text = false ): void {}

	public function replace( Markup|string $content, bool $as_text = false ): void {}

	public function remove(): void {}

	public function is_removed(): bool {}
}

/** A comment, valid only during the callback that gets it. */
final class Comment {
	private function __construct() {}

	/** What stands between `<!--` and `-->`. */
	public function get_text(): string {}

	/** Throws if the text would end the comment. Returns false if it has been removed. */
	public function set_text( string $text ): bool {}

	/** @return array{start: int, end: int} Byte offsets in the input. */
	public function get_offsets(): array {}

	/** @return list<array{tag: string, index: int, attributes: array<array-key, string|true>}> The ancestors, from the outermost. */
	public function get_breadcrumbs(): array {}

	public function before( Markup|string $content, bool $as_text = false ): void {}

	public function after( Markup|string $content, bool $as_text = false ): void {}

	public function replace( Markup|string $content, bool $as_text = false ): void {}

	public function remove(): void {}

	public function is_removed(): bool {}
}

/** A comment that opens or closes a block, valid only during the callback that gets it. */
final class BlockDelimiter {
	private function __construct() {}

	/** With its namespace, as in `core/image`. */
	public function get_block_type(): string {}

	/** @return 'opener'|'closer'|'void' */
	public function get_delimiter_type(): string {}

	/** @return ?array<array-key, mixed> Null if the JSON is invalid. */
	public function get_attributes(): ?array {}

	/**
	 * Changes or adds one value of the JSON. Returns false for a closer, or if the JSON is invalid or has no place for it.
	 *
	 * @param list<string|int>|string $name A key, or a path of keys such as `array( 'style', 'color', 'text' )`.
	 * @throws \JsonException
	 */
	public function set_attribute( array|string $name, mixed $value ): bool {}

	/**
	 * Returns whether the value was there.
	 *
	 * @param list<string|int>|string $name A key, or a path of keys.
	 */
	public function remove_attribute( array|string $name ): bool {}

	/** @return array{start: int, end: int} Byte offsets in the input. */
	public function get_offsets(): array {}

	/** @return list<array{tag: string, index: int, attributes: array<array-key, string|true>}> The ancestors, from the outermost. */
	public function get_breadcrumbs(): array {}

	public function before( Markup|string $content, bool $as_text = false ): void {}

	public function after( Markup|string $content, bool $as_text = false ): void {}

	public function replace( Markup|string $content, bool $as_text = false ): void {}

	public function remove(): void {}

	public function is_removed(): bool {}
}

/** A block from its opening delimiter to its closing one, valid only during the callback that gets it. */
final class Block {
	private function __construct() {}

	/** With its namespace, as in `core/image`. */
	public function get_block_type(): string {}

	/** @return ?array<array-key, mixed> Null if the JSON is invalid. */
	public function get_attributes(): ?array {}

	/** What stands between the delimiters, with the edits that were made there. */
	public function get_inner_html(): string {}

	/** The same with the delimiters. */
	public function get_outer_html(): string {}

	/** Returns false in the rare case that the block ends inside an SVG or the like, and text that was inserted since relies on that. */
	public function replace( Markup|string $content, bool $as_text = false ): bool {}

	/** Removes the delimiters and the content. It returns what replace() would. */
	public function remove(): bool {}

	/** Whether a visitor has removed or replaced it. */
	public function is_removed(): bool {}
}
