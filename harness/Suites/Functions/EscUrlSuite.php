<?php

namespace WpHtml\Harness\Suites\Functions;

use WpHtml\Harness\Differential\Random;

final class EscUrlSuite extends SanitizingSuite {
	public function native_functions(): array {
		return array( 'esc_url' );
	}

	protected function input(): string {
		return UnsafeInput::url();
	}

	protected function filters(): array {
		return array( 'clean_url', 'kses_allowed_protocols' );
	}

	protected function arguments(): array {
		return array(
			mt_rand( 0, 3 ) ? null : Random::pick( array( array( 'https', 'http' ), array( 'HTTP', 'x' ), array( 5 => 'https' ), array( 'data', 7 ), array(), 'http' ) ),
			Random::pick( array( 'display', 'display', 'db', null ) ),
		);
	}
}
