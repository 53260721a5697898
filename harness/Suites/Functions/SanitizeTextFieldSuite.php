<?php

namespace WpHtml\Harness\Suites\Functions;

final class SanitizeTextFieldSuite extends SanitizingSuite {
	public function native_functions(): array {
		return array( 'sanitize_text_field' );
	}

	protected function input(): string {
		return mt_rand( 0, 3 ) ? UnsafeInput::text() . UnsafeInput::text() : UnsafeInput::title();
	}

	protected function filters(): array {
		return array( 'sanitize_text_field', 'esc_html' );
	}
}
