<?php

class WP_HTML_Tag_Processor extends \WpHtml\Internal\HtmlCursor {
	use \WpHtml\Internal\TagProcessorMethods;

	const MAX_BOOKMARKS = 10;
	const MAX_SEEK_OPS  = 1000;

	const ADD_CLASS    = true;
	const REMOVE_CLASS = false;
	const SKIP_CLASS   = null;

	const STATE_READY                  = 'STATE_READY';
	const STATE_COMPLETE               = 'STATE_COMPLETE';
	const STATE_INCOMPLETE_INPUT       = 'STATE_INCOMPLETE_INPUT';
	const STATE_MATCHED_TAG            = 'STATE_MATCHED_TAG';
	const STATE_TEXT_NODE              = 'STATE_TEXT_NODE';
	const STATE_CDATA_NODE             = 'STATE_CDATA_NODE';
	const STATE_COMMENT                = 'STATE_COMMENT';
	const STATE_DOCTYPE                = 'STATE_DOCTYPE';
	const STATE_PRESUMPTUOUS_TAG       = 'STATE_PRESUMPTUOUS_TAG';
	const STATE_FUNKY_COMMENT          = 'STATE_WP_FUNKY';
	const STATE_PROCESSING_INSTRUCTION = 'STATE_PROCESSING_INSTRUCTION'; // Without processing_instructions:

	const COMMENT_AS_ABRUPTLY_CLOSED_COMMENT = 'COMMENT_AS_ABRUPTLY_CLOSED_COMMENT';
	const COMMENT_AS_CDATA_LOOKALIKE         = 'COMMENT_AS_CDATA_LOOKALIKE';
	const COMMENT_AS_HTML_COMMENT            = 'COMMENT_AS_HTML_COMMENT';
	const COMMENT_AS_PI_NODE_LOOKALIKE       = 'COMMENT_AS_PI_NODE_LOOKALIKE';
	const COMMENT_AS_INVALID_HTML            = 'COMMENT_AS_INVALID_HTML';

	const NO_QUIRKS_MODE = 'no-quirks-mode';
	const QUIRKS_MODE    = 'quirks-mode';

	const TEXT_IS_GENERIC       = 'TEXT_IS_GENERIC';
	const TEXT_IS_NULL_SEQUENCE = 'TEXT_IS_NULL_SEQUENCE';
	const TEXT_IS_WHITESPACE    = 'TEXT_IS_WHITESPACE';

	// The extension finds these by their position.
	protected $html;
	protected $parser_state             = self::STATE_READY;
	protected $compat_mode              = self::NO_QUIRKS_MODE;
	protected $comment_type             = null;
	protected $text_node_classification = self::TEXT_IS_GENERIC;
	protected $bookmarks                = array();
	protected $lexical_updates          = array();
	protected $seek_count               = 0;

	/** The extension sets this on a token that is certain not to match the query. */
	private $is_mismatch = false;

	// WordPress's private properties, also found by position. The extension works out a value when it is read.
	private mixed $bytes_already_parsed;
	private mixed $token_starts_at;
	private mixed $token_length;
	private mixed $tag_name_starts_at;
	private mixed $tag_name_length;
	private mixed $text_starts_at;
	private mixed $text_length;
	private mixed $is_closing_tag;
	private mixed $has_self_closing_flag;
	private mixed $parsing_namespace;
	private mixed $skip_newline_at;
	private mixed $classname_updates;
	private mixed $last_query;
	private mixed $sought_tag_name;
	private mixed $sought_class_name;
	private mixed $sought_match_offset;
	private mixed $stop_on_tag_closers;
	private mixed $attributes;
	private mixed $duplicate_attributes;

	/** Called by next_tag() where next_token() is overridden. */
	private function next_candidate(): bool {
		while ( $this->next_token() ) {
			if ( ! $this->is_mismatch ) {
				return true;
			}
		}
		return false;
	}

	public function class_list() {
		yield from \WpHtml\Internal\class_names( $this );
	}

	public function __toString(): string {
		return $this->get_updated_html();
	}

	public function __wakeup() { throw new \LogicException( 'A Tag Processor cannot be unserialized.' ); } // Without refuses_unserializing:
}
