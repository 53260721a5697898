<?php

namespace WpHtml\Harness\Suites\Functions;

use RuntimeException;
use WpHtml\Harness\Differential\Random;
use WpHtml\Harness\Differential\Suite;
use WpHtml\Harness\Differential\Trace;
use WpHtml\Harness\Support\Corpus;

/**
 * One of the functions that prepare content for display.
 *
 * A call has the function's name and the arguments after the text. The first call gets the document, and a later one the last result.
 * The options `filters`, `throws` and `reenters` name hooks, and `all` records every hook.
 */
abstract class DisplaySuite extends Suite {
	protected const FUNCTION = '';

	/** Lists of what documents are made of. */
	protected const PIECES = array();

	/** The hooks that the function runs, each with some values that a filter may give. */
	protected const FILTERS = array();

	protected const BLANKS = array( ' ', ' ', ' ', "\n", "\n", "\t", "\r", "\r\n", "\x0B", "\x0C", '&nbsp;', "\u{A0}" );
	protected const WORDS  = array( 'a', 'word', 'Two words', 'a text of more than sixteen bytes', 'é', '日本語', '0', '_' );
	protected const MARKUP = array( '<', '>', '<b>', '</b>', '<a href="x">', "<i\nid='y'>", '<!--', '-->', '<!-- c -->', '<![CDATA[', ']]>', '<br />' );
	protected const BYTES  = array( "\0", "\xFF", "\xC2", "\xA0", "\x85", "\xE2\x80" );

	private array $hooks = array();

	public function native_classes(): array {
		return array();
	}

	public function native_functions(): array {
		return array( static::FUNCTION );
	}

	public function quick_share(): int {
		return 600;
	}

	public function generate(): array {
		$options = $this->options();
		if ( Random::chance( 5 ) ) {
			$options['all'] = true;
		}
		if ( Random::chance( 1 ) ) {
			$options['text'] = Random::odd_value();
		}
		if ( static::FILTERS && Random::chance( 15 ) ) {
			$hook = array_rand( static::FILTERS );
			match ( mt_rand( 0, 5 ) ) {
				0       => $options['throws']   = $hook,
				1       => $options['reenters'] = $hook,
				default => $options['filters']  = array( $hook => Random::pick( static::FILTERS[ $hook ] ) ),
			};
		}
		$calls = array();
		for ( $left = Random::chance( 15 ) ? 2 : 1; $left > 0; $left-- ) {
			$calls[] = array( static::FUNCTION, ...$this->arguments() );
		}
		return array( 'document' => $this->document(), 'options' => $options, 'calls' => $calls );
	}

	public function run( array $case, Trace $trace ): void {
		$options = $case['options'];
		$this->prepare( $options );
		$this->add_hooks( $options, $trace );
		$text = array_key_exists( 'text', $options ) ? $options['text'] : $case['document'];
		foreach ( $case['calls'] as $call ) {
			$text = $trace->call( $call[0], $this->callee(), array( $text, ...array_slice( $call, 1 ) ), true );
			$text = is_string( $text ) ? $text : $case['document'];
		}
		foreach ( array_splice( $this->hooks, 0 ) as [ $hook, $callback ] ) {
			remove_filter( $hook, $callback );
		}
		$GLOBALS['wp_current_filter'] = array();
	}

	/** The options of a case that are particular to the function. */
	protected function options(): array {
		return array();
	}

	protected function arguments(): array {
		return array();
	}

	/** Sets up what those options ask for. */
	protected function prepare( array $options ): void {
	}

	protected function callee(): callable {
		return static::FUNCTION;
	}

	/** Adds a callback until the end of the case. */
	final protected function hook( string $hook, callable $callback ): void {
		add_filter( $hook, $callback, 10, 9 );
		$this->hooks[] = array( $hook, $callback );
	}

	/** Each document draws on a few pieces only, so that they meet often. */
	protected function document(): string {
		$pieces = array();
		for ( $left = mt_rand( 3, 14 ); $left > 0; $left-- ) {
			$pieces[] = Random::pick( Random::chance( 2 ) ? self::BYTES : Random::pick( static::PIECES ) );
		}
		if ( Random::chance( 92 ) ) {
			return Random::join( $pieces, 0, Random::pick( array( 5, 12, 30 ) ) );
		}
		static $real;
		$real ??= array_values( Corpus::posts() + Corpus::articles() );
		$text   = Random::slice( Random::pick( $real ), 1500 );
		return substr_replace( $text, Random::join( $pieces, 0, 3 ), mt_rand( 0, strlen( $text ) ), 0 );
	}

	private function add_hooks( array $options, Trace $trace ): void {
		if ( isset( $options['all'] ) ) {
			$this->hook( 'all', static fn ( ...$arguments ) => $trace->event( ...$arguments ) );
		}
		foreach ( $options['filters'] ?? array() as $hook => $value ) {
			$this->hook(
				$hook,
				static function ( ...$arguments ) use ( $hook, $value, $trace ) {
					$trace->event( $hook, ...$arguments );
					return $value;
				}
			);
		}
		if ( isset( $options['throws'] ) ) {
			$this->hook( $options['throws'], static fn () => throw new RuntimeException() );
		}
		if ( isset( $options['reenters'] ) ) {
			$depth = 0;
			$this->hook(
				$options['reenters'],
				function ( $value ) use ( &$depth, $trace ) {
					if ( 0 === $depth++ ) {
						$trace->event( 'inner call', $this->callee()( "\"It's\" <b>\u{1F642}</b> -- Wordpress &copy;" ) );
					}
					return $value;
				}
			);
		}
	}
}
