<?php

namespace WpHtml\Harness\Suites\Functions;

use WpHtml\Harness\Differential\Random;

final class WpKsesNormalizeEntitiesSuite extends SanitizingSuite {
	public function native_functions(): array {
		return array( 'wp_kses_normalize_entities' );
	}

	protected function input(): string {
		return UnsafeInput::text() . UnsafeInput::text();
	}

	protected function filters(): array {
		return array( 'option_blog_charset' );
	}

	protected function arguments(): array {
		return mt_rand( 0, 9 ) ? array() : array( Random::pick( array( 'xml', 'html', null ) ) );
	}
}
