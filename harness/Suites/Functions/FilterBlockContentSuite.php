<?php

namespace WpHtml\Harness\Suites\Functions;

final class FilterBlockContentSuite extends WpKsesSuite {
	public function native_functions(): array {
		return array( 'filter_block_content' );
	}

	/** Several pieces, so that blocks which the kernel cleans follow ones that it hands to WordPress. */
	protected function input(): string {
		return parent::input() . ( mt_rand( 0, 1 ) ? '' : '<!-- wp:a {2} /-->' . parent::input() );
	}

	protected function usual_protocols(): array {
		return array( 'http', 'https', 'mailto' );
	}
}
