<?php

class WP_HTML_Processor extends WP_HTML_Tag_Processor {
	use \WpHtml\Internal\HtmlProcessorMethods; // Without serialize_token_is_public: use \WpHtml\Internal\HtmlProcessorMethods { serialize_token as protected; }

	const MAX_BOOKMARKS = 10000; // Without deep_documents: const MAX_BOOKMARKS = 100;

	const PROCESS_NEXT_NODE      = 'process-next-node';
	const REPROCESS_CURRENT_NODE = 'reprocess-current-node';
	const PROCESS_CURRENT_NODE   = 'process-current-node';

	const ERROR_UNSUPPORTED            = 'unsupported';
	const ERROR_EXCEEDED_MAX_BOOKMARKS = 'exceeded-max-bookmarks';

	const CONSTRUCTOR_UNLOCK_CODE = 'Use WP_HTML_Processor::create_fragment() instead of calling the class constructor directly.';

	// The extension finds these by their position, and works out a value when it is read. All but the last are WordPress's.
	private mixed $breadcrumbs;
	private mixed $last_error;
	private mixed $unsupported_exception;
	private mixed $state;
	private mixed $bookmark_counter;
	private mixed $release_internal_bookmark_on_destruct;
	private mixed $element_queue;
	private mixed $current_element;
	private mixed $context_node;
	private mixed $visited_node;

	public function step( $node_to_process = self::PROCESS_NEXT_NODE ): bool {
		$outcome = \WpHtml\Internal\step( $this, $node_to_process );
		return is_bool( $outcome ) ? $outcome : $this->step( ...$outcome );
	}

	public function class_list() {
		return \WpHtml\Internal\is_virtual( $this ) ? null : parent::class_list();
	}
}
