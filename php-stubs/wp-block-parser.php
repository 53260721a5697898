<?php

/** Builds the tree of a post's blocks, for `parse_blocks()`. */
class WP_Block_Parser {
	/** @var string */
	public $document;

	/** @var int How far the document has been read. */
	public $offset;

	/** @var list<array<string, mixed>> The finished top-level blocks. */
	public $output;

	/** @var list<WP_Block_Parser_Frame> The open blocks. */
	public $stack;

	/**
	 * @param string $document
	 * @return list<array{blockName: ?string, attrs: ?array<array-key, mixed>, innerBlocks: list<array<string, mixed>>, innerHTML: string, innerContent: list<?string>}>
	 */
	public function parse( $document ) {}

	/** @return bool Whether there is more after the one delimiter that this handles. */
	public function proceed() {}

	/** @return array{string, ?string, ?array<array-key, mixed>, ?int, ?int} The next delimiter's kind, name, attributes, offset and length. */
	public function next_token() {}

	/**
	 * Wraps HTML that is outside any block.
	 *
	 * @param string $inner_html
	 * @return WP_Block_Parser_Block
	 */
	public function freeform( $inner_html ) {}

	/**
	 * Outputs the next bytes, by default all, as such a block.
	 *
	 * @param ?int $length
	 * @return void
	 */
	public function add_freeform( $length = null ) {}

	/**
	 * Gives the innermost open block a child.
	 *
	 * @param int  $token_start
	 * @param int  $token_length
	 * @param ?int $last_offset
	 * @return void
	 */
	public function add_inner_block( WP_Block_Parser_Block $block, $token_start, $token_length, $last_offset = null ) {}

	/**
	 * Closes the innermost open block and outputs it.
	 *
	 * @param ?int $end_offset
	 * @return void
	 */
	public function add_block_from_stack( $end_offset = null ) {}
}

/** A block while it is being parsed. */
class WP_Block_Parser_Block {
	/** @var ?string */
	public $blockName;

	/** @var ?array<array-key, mixed> */
	public $attrs;

	/** @var list<array<string, mixed>> */
	public $innerBlocks;

	/** @var string */
	public $innerHTML;

	/** @var list<?string> The pieces of HTML, with null where each inner block goes. */
	public $innerContent;

	public function __construct( $name, $attrs, $inner_blocks, $inner_html, $inner_content ) {}
}

/** An open block, and where in the document it is. */
class WP_Block_Parser_Frame {
	/** @var WP_Block_Parser_Block */
	public $block;

	/** @var int */
	public $token_start;

	/** @var int */
	public $token_length;

	/** @var int Where the HTML that the block has yet to take begins. */
	public $prev_offset;

	/** @var ?int Where the HTML before the block begins, if there is any. */
	public $leading_html_start;

	public function __construct( $block, $token_start, $token_length, $prev_offset = null, $leading_html_start = null ) {}
}
