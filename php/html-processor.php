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

	public function step( $node_to_process = self::PROCESS_NEXT_NODE ): bool {
		$outcome = \WpHtml\Internal\step( $this, $node_to_process );
		return is_bool( $outcome ) ? $outcome : $this->step( ...$outcome );
	}

	public function class_list() {
		return \WpHtml\Internal\is_virtual( $this ) ? null : parent::class_list();
	}
}
