<?php

namespace WpHtml\Harness\Suites\Functions;

final class WpKsesAttrSuite extends WpKsesSuite {
	public function native_functions(): array {
		return array( 'wp_kses_attr' );
	}

	protected function input(): string {
		return UnsafeInput::element() . UnsafeInput::attributes();
	}

	protected function usual_protocols(): array {
		return array( 'http', 'https', 'mailto' );
	}

	protected function call( mixed $input, array $arguments ): mixed {
		if ( ! is_string( $input ) ) {
			return wp_kses_attr( 'a', $input, ...$arguments );
		}
		$name_length = strcspn( $input, " \t\r\n/" );
		return wp_kses_attr( substr( $input, 0, $name_length ), substr( $input, $name_length ), ...$arguments );
	}
}
