<?php

/** Walks a post's block delimiters and the HTML between them. A block type without a namespace is in `core`. */
class WP_Block_Processor {
	public const CLOSER = 'closer';
	public const OPENER = 'opener';
	public const VOID   = 'void';

	public const READY            = 'processor-ready';
	public const MATCHED          = 'processor-matched';
	public const HTML_SPAN        = 'processor-html-span';
	public const INCOMPLETE_INPUT = 'incomplete-input';
	public const COMPLETE         = 'processor-complete';

	/** @var string */
	protected $source_text;

	/** @var string */
	protected $state = self::READY;

	public function __construct( string $source_text ) {}

	/** Moves to the start of the next block of a type. `*` also takes HTML outside blocks. */
	public function next_block( ?string $block_type = null ): bool {}

	/** Like next_block(), but stops on closers too. */
	public function next_delimiter( ?string $block_name = null ): bool {}

	/** Moves to the next delimiter or stretch of HTML. */
	public function next_token(): bool {}

	/** @return list<string> The types of the open blocks, outermost first. */
	public function get_breadcrumbs(): array {}

	public function get_depth(): int {}

	/** @return array<string, mixed>|null The block that starts here, in the form that `parse_blocks()` gives. */
	public function extract_full_block_and_advance(): ?array {}

	public function get_last_error(): ?string {}

	/** The `JSON_ERROR_*` code from the last decoding of attributes. */
	public function get_last_json_error(): int {}

	/** @return self::OPENER|self::CLOSER|self::VOID|null */
	public function get_delimiter_type(): ?string {}

	/** Whether the delimiter has a slash before `wp:`. */
	public function has_closing_flag(): bool {}

	public function is_block_type( string $block_type ): bool {}

	/** Compares two block types that lie inside longer strings. */
	public static function are_equal_block_types( string $a_text, int $a_at, int $a_length, string $b_text, int $b_at, int $b_length ): bool {}

	/** Whether a block starts here: one of these types, or any if none is given. */
	public function opens_block( string ...$block_type ): bool {}

	public function is_html(): bool {}

	public function is_non_whitespace_html(): bool {}

	public function get_html_content(): ?string {}

	/** The delimiter's type, with its namespace. */
	public function get_block_type(): ?string {}

	/** Like get_block_type(), with `core/freeform` for HTML outside blocks. */
	public function get_printable_block_type(): ?string {}

	/** Adds `core/` to a type that has no namespace. */
	public static function normalize_block_type( string $block_type ): string {}

	/** @throws Exception Always. Use allocate_and_return_parsed_attributes(). */
	public function get_attributes() {}

	/** @return array<array-key, mixed>|null */
	public function allocate_and_return_parsed_attributes(): ?array {}

	/** Where the current token lies. */
	public function get_span(): ?WP_HTML_Span {}
}
