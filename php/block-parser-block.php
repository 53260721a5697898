<?php

/** A block while it is being parsed. Native code knows these properties by position. */
class WP_Block_Parser_Block {
	/** @var ?string */
	public $blockName;

	/** @var ?array<array-key, mixed> */
	public $attrs;

	/** @var list<array<string, mixed>> */
	public $innerBlocks;

	/** @var string */
	public $innerHTML;

	/** @var list<?string> */
	public $innerContent;

	/**
	 * @param ?string                    $name
	 * @param ?array<array-key, mixed>   $attrs
	 * @param list<array<string, mixed>> $inner_blocks
	 * @param string                     $inner_html
	 * @param list<?string>              $inner_content
	 */
	public function __construct( $name, $attrs, $inner_blocks, $inner_html, $inner_content ) {
		[ $this->blockName, $this->attrs ]                            = array( $name, $attrs );
		[ $this->innerBlocks, $this->innerHTML, $this->innerContent ] = array( $inner_blocks, $inner_html, $inner_content );
	}
}
