<?php

namespace WpHtml\Harness\Suites\Functions;

use WpHtml\Harness\Differential\Random;
use WpHtml\Harness\Differential\Suite;
use WpHtml\Harness\Differential\Trace;

/**
 * Calls one function that escapes or sanitizes, on a site with or without plugins.
 *
 * A case's document is several inputs in a row, so that native and declined calls mix, and so that each costs little.
 */
abstract class SanitizingSuite extends Suite {
	private const INPUTS    = 10;
	private const SEPARATOR = "\x1E\x1E";

	private bool $is_pristine = false;

	/** One first argument. */
	abstract protected function input(): string;

	/** The other arguments, for all inputs of a case. */
	protected function arguments(): array {
		return array();
	}

	/** The filters that matter most to the function. */
	abstract protected function filters(): array;

	protected function call( mixed $input, array $arguments ): mixed {
		return $this->native_functions()[0]( $input, ...$arguments );
	}

	public function native_classes(): array {
		return array();
	}

	public function quick_share(): int {
		return 400;
	}

	public function generate(): array {
		$inputs = array();
		while ( count( $inputs ) < self::INPUTS ) {
			$inputs[] = UnsafeInput::damage( $this->input() );
		}
		$options = array( 'arguments' => $this->arguments(), 'salt' => mt_rand( 0, 9999 ) );
		for ( $more = Random::chance( 50 ); $more; $more = Random::chance( 55 ) ) {
			$filter                      = Random::pick( mt_rand( 0, 7 ) ? $this->filters() : SanitizingPlugins::FILTERS );
			$options['hooks'][ $filter ] = Random::pick( SanitizingPlugins::MANNERS );
		}
		while ( Random::chance( 15 ) ) {
			$options['settings'][ Random::pick( SanitizingPlugins::SETTINGS ) ] = true;
		}
		return array(
			'document' => implode( self::SEPARATOR, $inputs ),
			'options'  => $options,
			'calls'    => Random::chance( 10 ) ? array( array( Random::odd_value() ) ) : array(),
		);
	}

	public function run( array $case, Trace $trace ): void {
		$options = $case['options'] ?? array();
		if ( ! $this->is_pristine ) {
			SanitizingPlugins::reset();
		}
		$this->is_pristine = ! isset( $options['hooks'] ) && ! isset( $options['settings'] );

		SanitizingPlugins::$salt = $options['salt'] ?? 0;
		array_map( SanitizingPlugins::apply_setting( ... ), array_keys( $options['settings'] ?? array() ) );
		foreach ( $options['hooks'] ?? array() as $filter => $manner ) {
			SanitizingPlugins::hook( $filter, $manner, static fn () => esc_url( 'a?b&c' ) . esc_html( '<' ) . wp_kses( '<i>a</i><p>', array( 'i' => true ), array( 'x' ) ) );
		}

		$call = fn ( $input ) => $this->call( $input, $options['arguments'] ?? array() );
		foreach ( explode( self::SEPARATOR, $case['document'] ) as $input ) {
			$trace->call( 'text', $call, array( $input ), true );
		}
		foreach ( $case['calls'] ?? array() as $arguments ) {
			$trace->call( 'odd value', $call, $arguments, true );
		}
	}
}
