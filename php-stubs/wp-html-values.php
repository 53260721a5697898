<?php

/** A range of bytes in a document. */
class WP_HTML_Span {
	/** @var int */
	public $start;

	/** @var int */
	public $length;

	public function __construct( int $start, int $length ) {}
}

/** An edit: text that takes the place of a range of bytes. */
class WP_HTML_Text_Replacement {
	/** @var int */
	public $start;

	/** @var int */
	public $length;

	/** @var string */
	public $text;

	public function __construct( int $start, int $length, string $text ) {}
}

/** A node, as WP_HTML_Processor::expects_closer() receives it. */
class WP_HTML_Token {
	/** @var ?string */
	public $bookmark_name = null;

	/** @var string */
	public $node_name = null;

	/** @var bool */
	public $has_self_closing_flag = false;

	/** @var string `html`, `svg` or `math`. */
	public $namespace = 'html';

	/** @var ?string `html` or `math` on a foreign element that can hold HTML. */
	public $integration_node_type = null;

	/** @var ?callable Gets the bookmark's name when the token is destroyed. */
	public $on_destroy = null;

	public function __construct( ?string $bookmark_name, string $node_name, bool $has_self_closing_flag, ?callable $on_destroy = null ) {}

	public function __destruct() {}

	/** @throws LogicException Always. */
	public function __wakeup() {}
}

/** The parts of a doctype. */
class WP_HTML_Doctype_Info {
	/** @var ?string */
	public $name = null;

	/** @var ?string */
	public $public_identifier = null;

	/** @var ?string */
	public $system_identifier = null;

	/** @var string `no-quirks`, `limited-quirks` or `quirks`. */
	public $indicated_compatibility_mode;

	private function __construct() {}

	/** Null unless the text is exactly one doctype. */
	public static function from_doctype_token( string $doctype_html ): ?self {}
}

/** Where, and in what state, the HTML Processor met markup that it does not support. */
class WP_HTML_Unsupported_Exception extends Exception {
	/** @var string */
	public $token_name;

	/** @var int The token's byte offset. */
	public $token_at;

	/** @var string The token as it is written. */
	public $token;

	/** @var list<string> */
	public $stack_of_open_elements = array();

	/** @var list<string> */
	public $active_formatting_elements = array();

	/**
	 * @param list<string> $stack_of_open_elements
	 * @param list<string> $active_formatting_elements
	 */
	public function __construct( string $message, string $token_name, int $token_at, string $token, array $stack_of_open_elements, array $active_formatting_elements ) {}
}
