<?php

namespace WpHtml\Harness\Suites\Functions;

use WpHtml\Harness\Differential\Random;

final class SanitizeTitleWithDashesSuite extends SanitizingSuite {
	public function native_functions(): array {
		return array( 'sanitize_title_with_dashes' );
	}

	protected function input(): string {
		return UnsafeInput::title();
	}

	protected function filters(): array {
		return array( 'pre_option_blog_charset' );
	}

	protected function arguments(): array {
		return array( '', Random::pick( array( 'save', 'save', 'save', 'display', 'query', true ) ) );
	}
}
