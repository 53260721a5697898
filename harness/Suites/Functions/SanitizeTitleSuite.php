<?php

namespace WpHtml\Harness\Suites\Functions;

use WpHtml\Harness\Differential\Random;

final class SanitizeTitleSuite extends SanitizingSuite {
	public function native_functions(): array {
		return array( 'sanitize_title' );
	}

	protected function input(): string {
		return UnsafeInput::title();
	}

	protected function filters(): array {
		return array( 'sanitize_title' );
	}

	protected function arguments(): array {
		return array( Random::pick( array( '', 'fallback', 7 ) ), Random::pick( array( 'save', 'save', 'save', 'display', 'query', true ) ) );
	}
}
