<?php

/** Walks an HTML document's tokens and edits them in place. It does not know which element holds which. */
class WP_HTML_Tag_Processor {
	public const MAX_BOOKMARKS = 10;
	public const MAX_SEEK_OPS  = 1000;

	public const ADD_CLASS    = true;
	public const REMOVE_CLASS = false;
	public const SKIP_CLASS   = null;

	public const STATE_READY                  = 'STATE_READY';
	public const STATE_COMPLETE               = 'STATE_COMPLETE';
	public const STATE_INCOMPLETE_INPUT       = 'STATE_INCOMPLETE_INPUT';
	public const STATE_MATCHED_TAG            = 'STATE_MATCHED_TAG';
	public const STATE_TEXT_NODE              = 'STATE_TEXT_NODE';
	public const STATE_CDATA_NODE             = 'STATE_CDATA_NODE';
	public const STATE_COMMENT                = 'STATE_COMMENT';
	public const STATE_DOCTYPE                = 'STATE_DOCTYPE';
	public const STATE_PRESUMPTUOUS_TAG       = 'STATE_PRESUMPTUOUS_TAG';
	public const STATE_FUNKY_COMMENT          = 'STATE_WP_FUNKY';
	public const STATE_PROCESSING_INSTRUCTION = 'STATE_PROCESSING_INSTRUCTION';

	public const COMMENT_AS_ABRUPTLY_CLOSED_COMMENT = 'COMMENT_AS_ABRUPTLY_CLOSED_COMMENT';
	public const COMMENT_AS_CDATA_LOOKALIKE         = 'COMMENT_AS_CDATA_LOOKALIKE';
	public const COMMENT_AS_HTML_COMMENT            = 'COMMENT_AS_HTML_COMMENT';
	public const COMMENT_AS_PI_NODE_LOOKALIKE       = 'COMMENT_AS_PI_NODE_LOOKALIKE';
	public const COMMENT_AS_INVALID_HTML            = 'COMMENT_AS_INVALID_HTML';

	public const NO_QUIRKS_MODE = 'no-quirks-mode';
	public const QUIRKS_MODE    = 'quirks-mode';

	public const TEXT_IS_GENERIC       = 'TEXT_IS_GENERIC';
	public const TEXT_IS_NULL_SEQUENCE = 'TEXT_IS_NULL_SEQUENCE';
	public const TEXT_IS_WHITESPACE    = 'TEXT_IS_WHITESPACE';

	/** @var string The document, without the queued edits. */
	protected $html;

	/** @var self::STATE_* */
	protected $parser_state = self::STATE_READY;

	/** @var self::QUIRKS_MODE|self::NO_QUIRKS_MODE In quirks mode, class names ignore ASCII case. */
	protected $compat_mode = self::NO_QUIRKS_MODE;

	/** @var self::COMMENT_AS_*|null */
	protected $comment_type = null;

	/** @var self::TEXT_IS_* */
	protected $text_node_classification = self::TEXT_IS_GENERIC;

	/** @var array<int|string, WP_HTML_Span> These move when edits are applied. */
	protected $bookmarks = array();

	/** @var array<int|string, WP_HTML_Text_Replacement> The queued edits. */
	protected $lexical_updates = array();

	/** @var int */
	protected $seek_count = 0;

	/** @param string $html */
	public function __construct( $html ) {}

	/**
	 * Moves to the next tag that fits. A string is a tag name.
	 *
	 * @param string|array{tag_name?: ?string, class_name?: ?string, match_offset?: ?int, tag_closers?: ?string}|null $query
	 */
	public function next_tag( $query = null ): bool {}

	/** Moves to the next token of any kind. */
	public function next_token(): bool {}

	/** Whether the document ended inside a token. */
	public function paused_at_incomplete_token(): bool {}

	/** Has the following tokens read as `html`, `svg` or `math`. */
	public function change_parsing_namespace( string $new_namespace ): bool {}

	/** Cuts the current text token after its leading NUL bytes or blank space. */
	public function subdivide_text_appropriately(): bool {}

	/** `#tag`, `#text`, `#comment` and so on. */
	public function get_token_type(): ?string {}

	/** The tag name on a tag, `html` on a doctype, and otherwise the token's type. */
	public function get_token_name(): ?string {}

	/** A tag's name in capitals, or a processing instruction's target. */
	public function get_tag(): ?string {}

	/** The tag name, with the spelling that SVG or MathML gives it. */
	public function get_qualified_tag_name(): ?string {}

	public function get_namespace(): string {}

	public function is_tag_closer(): bool {}

	/** Whether the tag ends in `/>`. */
	public function has_self_closing_flag(): bool {}

	/** @return self::COMMENT_AS_*|null */
	public function get_comment_type(): ?string {}

	/** The comment's content as a browser would have it. */
	public function get_full_comment_text(): ?string {}

	public function get_doctype_info(): ?WP_HTML_Doctype_Info {}

	/**
	 * The decoded value, true for an attribute that has none, or null for one that is absent.
	 *
	 * @param string $name
	 * @return string|true|null
	 */
	public function get_attribute( $name ) {}

	/**
	 * Names in lower case. One that looks like an integer comes as an integer.
	 *
	 * @param string $prefix
	 * @return list<int|string>|null
	 */
	public function get_attribute_names_with_prefix( $prefix ): ?array {}

	/**
	 * The name, with the spelling that SVG or MathML gives it.
	 *
	 * @param string $attribute_name
	 */
	public function get_qualified_attribute_name( $attribute_name ): ?string {}

	/**
	 * Escapes the value and queues the edit. Addresses go through `esc_url()`.
	 *
	 * @param string      $name
	 * @param string|bool $value True writes the name alone, and false removes the attribute.
	 */
	public function set_attribute( $name, $value ): bool {}

	/** @param string $name */
	public function remove_attribute( $name ): bool {}

	/** @return Generator<int, string> Each class name once. */
	public function class_list() {}

	/** @param string $wanted_class */
	public function has_class( $wanted_class ): ?bool {}

	/** @param string $class_name */
	public function add_class( $class_name ): bool {}

	/** @param string $class_name */
	public function remove_class( $class_name ): bool {}

	/** The text of a text node, a comment, or an element such as SCRIPT that holds no markup. */
	public function get_modifiable_text(): string {}

	/** Queues new text. It is refused where it cannot be written safely. */
	public function set_modifiable_text( string $plaintext_content ): bool {}

	/**
	 * Names the current token, for seek().
	 *
	 * @param string $name
	 */
	public function set_bookmark( $name ): bool {}

	/** @param string $bookmark_name */
	public function has_bookmark( $bookmark_name ): bool {}

	/** @param string $name */
	public function release_bookmark( $name ): bool {}

	/**
	 * Applies the queued edits and moves to a bookmark.
	 *
	 * @param string $bookmark_name
	 */
	public function seek( $bookmark_name ): bool {}

	/** Applies the queued edits and gives the whole document. */
	public function get_updated_html(): string {}

	public function __toString(): string {}

	/** @throws LogicException Always. */
	public function __wakeup() {}
}
