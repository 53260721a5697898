<?php

/**
 * Walks a post's block delimiters and the HTML between them.
 *
 * The native methods keep their state in these properties, and know them by position. The names are WordPress's,
 * so that a serialized processor wakes up with or without the extension.
 */
class WP_Block_Processor extends WpHtml\Internal\BlockProcessor {
	use WpHtml\Internal\BlockProcessorMethods;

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

	private $last_error               = null;
	private $last_json_error          = 0;
	private $after_previous_delimiter = 0;
	private $matched_delimiter_at     = 0;
	private $matched_delimiter_length = 0;
	private $namespace_at             = 0;
	private $name_at                  = 0;
	private $name_length              = 0;
	private $json_at                  = null;
	private $json_length              = 0;
	private $type                     = null;
	private $has_closing_flag         = false;
	private $next_stack_op            = null;
	private $was_void                 = false;
	private $open_blocks_at           = array();
	private $open_blocks_length       = array();

	/**
	 * An override of this method is called for each inner block. It is called from here, and not from native code,
	 * so that deep nesting takes no native stack.
	 *
	 * @return array<string, mixed>|null
	 */
	public function extract_full_block_and_advance(): ?array {
		$step = $this->start_extraction();
		while ( $step instanceof WpHtml\Internal\PausedExtraction ) {
			$step = $this->resume_extraction( $step, $this->extract_full_block_and_advance() );
		}
		return $step;
	}
}
