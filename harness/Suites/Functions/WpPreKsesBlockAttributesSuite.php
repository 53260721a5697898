<?php

namespace WpHtml\Harness\Suites\Functions;

final class WpPreKsesBlockAttributesSuite extends WpKsesSuite {
	public function native_functions(): array {
		return array( 'wp_pre_kses_block_attributes' );
	}

	protected function input(): string {
		return mt_rand( 0, 2 ) ? UnsafeInput::text() : parent::input();
	}

	protected function usual_protocols(): array {
		return array( 'http', 'https', 'mailto' );
	}

	/** The function takes itself off its filter and adds itself again, so the filter's order is a part of its result. */
	protected function call( mixed $input, array $arguments ): mixed {
		$result = parent::call( $input, $arguments );
		$order  = static fn ( array $callbacks ): array => array_map( static fn ( array $it ): array => array( is_string( $it['function'] ) ? $it['function'] : 'plugin', $it['accepted_args'] ), array_values( $callbacks ) );
		return $result . json_encode( array_map( $order, $GLOBALS['wp_filter']['pre_kses']->callbacks ?? array() ) );
	}
}
