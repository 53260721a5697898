<?php

namespace WpHtml\Harness\Suites\Functions;

use WpHtml\Harness\Differential\Random;

final class SanitizeHtmlClassSuite extends SanitizingSuite {
	public function native_functions(): array {
		return array( 'sanitize_html_class' );
	}

	protected function input(): string {
		return UnsafeInput::title();
	}

	protected function filters(): array {
		return array( 'sanitize_html_class' );
	}

	protected function arguments(): array {
		return Random::pick( array( array(), array(), array( 'a b' ), array( '%20' ), array( 7 ) ) );
	}
}
