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
	 * Returns false if the range is empty or overlaps an earlier one, or if no such element can stand there.
	 *
	 * @param array<string, string|int|float|bool|\Stringable|null> $attributes
	 */
	public function wrap( int $offset, int $length, string $tag, array $attributes = array() ): bool {}

	/** @return array{start: int, end: int} Byte offsets in the input. */
	public function get_offsets(): array {}

	/** @return list<array{tag: string, index: int, attributes: array<array-key, string|true>}> The ancestors, from the outermost. */
	public function get_breadcrumbs(): array {}

	public function before( string $content, bool $as_text = false ): void {}

	public function after( string $content, bool $as_text = false ): void {}

	public function replace( string $content, bool $as_text = false ): void {}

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

	public function before( string $content, bool $as_text = false ): void {}

	public function after( string $content, bool $as_text = false ): void {}

	public function replace( string $content, bool $as_text = false ): void {}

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
	 * Changes or adds one key of the JSON. Returns false for a closer, or if the JSON is invalid.
	 *
	 * @throws \JsonException
	 */
	public function set_attribute( string $name, mixed $value ): bool {}

	/** Returns whether the key was there. */
	public function remove_attribute( string $name ): bool {}

	/** @return array{start: int, end: int} Byte offsets in the input. */
	public function get_offsets(): array {}

	/** @return list<array{tag: string, index: int, attributes: array<array-key, string|true>}> The ancestors, from the outermost. */
	public function get_breadcrumbs(): array {}

	public function before( string $content, bool $as_text = false ): void {}

	public function after( string $content, bool $as_text = false ): void {}

	public function replace( string $content, bool $as_text = false ): void {}

	public function remove(): void {}

	public function is_removed(): bool {}
}
