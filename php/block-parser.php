<?php

/** Builds the tree of a post's blocks. The native methods know these properties by position. */
class WP_Block_Parser extends WpHtml\Internal\BlockParser {
	use WpHtml\Internal\BlockParserMethods;

	/** @var string */
	public $document;

	/** @var int */
	public $offset;

	/** @var list<array<string, mixed>> */
	public $output;

	/** @var list<WP_Block_Parser_Frame> */
	public $stack;
}
