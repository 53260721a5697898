<?php

/** An open block, and where in the document it is. Native code knows these properties by position. */
class WP_Block_Parser_Frame {
	/** @var WP_Block_Parser_Block */
	public $block;

	/** @var int */
	public $token_start;

	/** @var int */
	public $token_length;

	/** @var int */
	public $prev_offset;

	/** @var ?int */
	public $leading_html_start;

	/**
	 * @param WP_Block_Parser_Block $block
	 * @param int                   $token_start
	 * @param int                   $token_length
	 * @param ?int                  $prev_offset        By default, the end of the opener.
	 * @param ?int                  $leading_html_start
	 */
	public function __construct( $block, $token_start, $token_length, $prev_offset = null, $leading_html_start = null ) {
		[ $this->block, $this->token_start, $this->token_length ] = array( $block, $token_start, $token_length );
		[ $this->prev_offset, $this->leading_html_start ]         = array( $prev_offset ?? $token_start + $token_length, $leading_html_start );
	}
}
