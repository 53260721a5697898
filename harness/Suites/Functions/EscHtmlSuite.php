<?php

namespace WpHtml\Harness\Suites\Functions;

final class EscHtmlSuite extends SanitizingSuite {
	public function native_functions(): array {
		return array( 'esc_html' );
	}

	protected function input(): string {
		return UnsafeInput::text() . UnsafeInput::text();
	}

	protected function filters(): array {
		return array( 'esc_html', 'pre_option_blog_charset', 'option_blog_charset', 'alloptions' );
	}
}
