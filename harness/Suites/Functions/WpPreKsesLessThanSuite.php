<?php

namespace WpHtml\Harness\Suites\Functions;

final class WpPreKsesLessThanSuite extends SanitizingSuite {
	public function native_functions(): array {
		return array( 'wp_pre_kses_less_than' );
	}

	protected function input(): string {
		return UnsafeInput::markup() . ( mt_rand( 0, 3 ) ? '' : '<' . UnsafeInput::text() . str_repeat( "\n", mt_rand( 0, 2 ) ) );
	}

	protected function filters(): array {
		return array( 'esc_html', 'option_blog_charset' );
	}
}
