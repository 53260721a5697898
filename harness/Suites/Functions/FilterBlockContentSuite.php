<?php

namespace WpHtml\Harness\Suites\Functions;

final class FilterBlockContentSuite extends WpKsesSuite {
	public function native_functions(): array {
		return array( 'filter_block_content' );
	}

	protected function usual_protocols(): array {
		return array( 'http', 'https', 'mailto' );
	}
}
