<?php

namespace WpHtml\Harness\Suites\Functions;

final class EscAttrSuite extends SanitizingSuite {
	public function native_functions(): array {
		return array( 'esc_attr' );
	}

	protected function input(): string {
		return UnsafeInput::text() . UnsafeInput::text();
	}

	protected function filters(): array {
		return array( 'attribute_escape', 'pre_option_blog_charset', 'option_blog_charset', 'alloptions' );
	}
}
