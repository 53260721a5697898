<?php

namespace WpHtml\Harness\Suites\HtmlApi;

use WpHtml\Harness\Support\WordPress;

/** WordPress's own HTML Processor on top of the native Tag Processor, as after an update that changes only its file. */
final class HtmlOnNativeTagSuite extends HtmlSuite {
	protected const COMPARED     = null;
	protected const HIDES_TOKENS = false;

	public function native_classes(): array {
		return array( 'WP_HTML_Tag_Processor' );
	}

	public function php_classes(): array {
		return array( 'WP_HTML_Processor' );
	}

	public function changes(): array {
		return array( 'html-api/class-wp-html-processor.php' => WordPress::make_unknown( ... ) );
	}
}
