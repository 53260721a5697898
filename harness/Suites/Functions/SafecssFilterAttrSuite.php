<?php

namespace WpHtml\Harness\Suites\Functions;

final class SafecssFilterAttrSuite extends SanitizingSuite {
	public function native_functions(): array {
		return array( 'safecss_filter_attr' );
	}

	protected function input(): string {
		return UnsafeInput::css();
	}

	protected function filters(): array {
		return array( 'safe_style_css', 'safecss_filter_attr_allow_css', 'kses_allowed_protocols' );
	}

	protected function arguments(): array {
		return mt_rand( 0, 49 ) ? array() : array( 'deprecated' );
	}
}
