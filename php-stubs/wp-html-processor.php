<?php

/** A Tag Processor that follows the document's tree, implied tags included. It stops at markup that it does not support. */
class WP_HTML_Processor extends WP_HTML_Tag_Processor {
	public const MAX_BOOKMARKS = 10_000;

	public const PROCESS_NEXT_NODE      = 'process-next-node';
	public const REPROCESS_CURRENT_NODE = 'reprocess-current-node';
	public const PROCESS_CURRENT_NODE   = 'process-current-node';

	public const ERROR_UNSUPPORTED            = 'unsupported';
	public const ERROR_EXCEEDED_MAX_BOOKMARKS = 'exceeded-max-bookmarks';

	public const CONSTRUCTOR_UNLOCK_CODE = 'Use WP_HTML_Processor::create_fragment() instead of calling the class constructor directly.';

	/**
	 * A processor for the content of BODY. Any other context or encoding gives null.
	 *
	 * @param string $html
	 * @param string $context
	 * @param string $encoding
	 * @return static|null
	 */
	public static function create_fragment( $html, $context = '<body>', $encoding = 'UTF-8' ) {}

	/**
	 * A processor for a whole document. Any other encoding gives null.
	 *
	 * @param string $html
	 * @param string $known_definite_encoding
	 * @return static|null
	 */
	public static function create_full_parser( $html, $known_definite_encoding = 'UTF-8' ) {}

	/**
	 * For the two factories only.
	 *
	 * @param string  $html
	 * @param ?string $use_the_static_create_methods_instead
	 */
	public function __construct( $html, $use_the_static_create_methods_instead = null ) {}

	/** @return self::ERROR_*|null Why the processor has stopped early. */
	public function get_last_error(): ?string {}

	/** @return WP_HTML_Unsupported_Exception|null Where unsupported markup stopped it. */
	public function get_unsupported_exception() {}

	/** @param string|array{tag_name?: ?string, class_name?: ?string, match_offset?: ?int, tag_closers?: ?string, breadcrumbs?: list<string>}|null $query */
	public function next_tag( $query = null ): bool {}

	/**
	 * Runs the tree rules on one token. Callers want next_token().
	 *
	 * @param string $node_to_process
	 */
	public function step( $node_to_process = self::PROCESS_NEXT_NODE ): bool {}

	/** @return list<string> The names from HTML down to the current node. */
	public function get_breadcrumbs(): array {}

	/**
	 * Whether the breadcrumbs end in these names.
	 *
	 * @param list<string> $breadcrumbs `*` stands for any one element.
	 */
	public function matches_breadcrumbs( $breadcrumbs ): bool {}

	public function get_current_depth(): int {}

	/** Whether a closer will be visited for the node, by default the current one. */
	public function expects_closer( ?WP_HTML_Token $node = null ): ?bool {}

	/** A fragment with every tag spelled out in one form, or null if its markup is not supported. */
	public static function normalize( string $html ): ?string {}

	/** Like normalize(), for a processor that has not moved yet. */
	public function serialize(): ?string {}

	/** The current token in normal form. */
	public function serialize_token(): string {}

	/** @return Generator<int, string>|null Null on an implied tag. */
	public function class_list() {}

	/** @param string $bookmark_name Refused on an implied tag. */
	public function set_bookmark( $bookmark_name ): bool {}

	/** @param string $bookmark_name */
	public function release_bookmark( $bookmark_name ): bool {}

	/** @param string|WP_HTML_Token $tag_name Tested against the HTML standard's special category. */
	public static function is_special( $tag_name ): bool {}

	/** @param string $tag_name Tested against the elements that have no content. */
	public static function is_void( $tag_name ): bool {}

	/** The encoding that a label names, if it is supported. */
	protected static function get_encoding( string $label ): ?string {}
}
