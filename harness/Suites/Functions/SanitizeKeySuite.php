<?php

namespace WpHtml\Harness\Suites\Functions;

final class SanitizeKeySuite extends SanitizingSuite {
	public function native_functions(): array {
		return array( 'sanitize_key' );
	}

	protected function input(): string {
		return UnsafeInput::title();
	}

	protected function filters(): array {
		return array( 'sanitize_key' );
	}
}
