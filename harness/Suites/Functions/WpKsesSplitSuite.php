<?php

namespace WpHtml\Harness\Suites\Functions;

/** The last step of KSES, on markup that the earlier steps have not tidied. */
final class WpKsesSplitSuite extends WpKsesSuite {
	public function native_functions(): array {
		return array( 'wp_kses_split' );
	}

	protected function usual_protocols(): array {
		return array( 'http', 'https', 'mailto' );
	}
}
