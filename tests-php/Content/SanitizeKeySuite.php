<?php

namespace WpHtml\Tests\Content;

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
