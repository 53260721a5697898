<?php

namespace WpHtml\Harness\Differential;

use Closure;
use Generator;
use Throwable;

/** What one side observed in one case: an entry for each call, with its result and the events during it. */
final class Trace {
	/** The entry after which nothing is compared. */
	public const UNDEFINED = 'WordPress has corrupted its own state';

	/** The trace being written, for hooks and generated subclasses. */
	public static self $current;

	/** On WordPress's side, this is asked after each call whether the object has corrupted itself. */
	public ?Closure $is_corrupt = null;

	public array $entries = array();
	private array $events = array();
	private bool $raised  = false;

	/** @param bool $is_oracle Whether this is the side of WordPress's PHP. */
	public function __construct( public readonly bool $is_oracle ) {
		self::$current = $this;
	}

	/** Sends misuse notices and PHP's diagnostics to the current trace, from now on. */
	public static function listen(): void {
		add_action( 'doing_it_wrong_run', static fn ( $function, $message, $version ) => self::$current->event( '_doing_it_wrong', $function, $version ), 1, 3 );
		add_action( 'wp_trigger_error_always_run', static fn ( $function, $message, $level ) => self::$current->event( 'wp_trigger_error', $function, $level ), 1, 3 );
		set_error_handler(
			static function ( int $level, string $message, string $file ): bool {
				// WordPress reads past the end of some cut-off input. Nobody wants those warnings reproduced.
				if ( ! str_starts_with( $message, 'Uninitialized string offset' ) && ! str_ends_with( $file, 'class-wp-token-map.php' ) ) {
					self::$current->raised = true;
				}
				return true;
			}
		);
	}

	/**
	 * Calls and records. Returns the result, or null after an exception, of which the class is recorded.
	 *
	 * @param bool $is_misuse Whether the arguments are wrong. Only then is it recorded whether PHP raised a diagnostic,
	 *                        and are the objects of Random::odd_value() built.
	 */
	public function call( string $label, callable $callee, array $arguments = array(), bool $is_misuse = false ): mixed {
		$this->raised = false;
		try {
			$result = $callee( ...( $is_misuse ? self::build( $arguments ) : $arguments ) );
			$seen   = is_bool( $result ) ? $result : self::describe( $result );
		} catch ( Throwable $error ) {
			$result = null;
			$seen   = array( 'throws' => $error::class );
			// An offset outside the document, after overlapping edits.
			if ( $this->is_oracle && $error instanceof \ValueError && ! $is_misuse ) {
				$this->give_up();
			}
		}
		if ( $this->is_oracle && $this->is_corrupt && ( $this->is_corrupt )() ) {
			$this->give_up();
		}
		if ( $is_misuse && $this->raised ) {
			$this->event( 'PHP diagnostic' );
		}
		$this->entries[] = array( $label, $seen, $this->events );
		$this->events    = array();
		return $result;
	}

	/** Records something that happened during the current call, such as a call of an override or a hook. */
	public function event( string $name, mixed ...$details ): void {
		$this->events[] = $details ? array( $name, ...self::describe( $details ) ) : $name;
	}

	/** On WordPress's side: from here on, any safe behaviour will do. */
	public function give_up(): void {
		$this->entries[] = self::UNDEFINED;
	}

	/** A value as plain data, without what may differ: messages, private members and object identity. */
	public static function describe( mixed $value ): mixed {
		if ( is_string( $value ) ) {
			return strlen( $value ) > 2000 ? strlen( $value ) . ' bytes with hash ' . hash( 'xxh3', $value ) : $value;
		}
		if ( is_array( $value ) ) {
			$described = array();
			foreach ( $value as $key => $item ) {
				$described[ $key ] = self::describe( $item );
			}
			return $described;
		}
		return match ( true ) {
			! is_object( $value )            => $value,
			$value instanceof Generator      => array( 'Generator' => iterator_to_array( $value ) ),
			$value instanceof \WP_HTML_Token => array( 'WP_HTML_Token' => array( $value->node_name, $value->namespace, $value->has_self_closing_flag ) ),
			default                          => array( get_debug_type( $value ) => self::describe( get_object_vars( $value ) ) ),
		};
	}

	private static function build( mixed $value ): mixed {
		if ( ! is_array( $value ) ) {
			return $value;
		}
		if ( ! array_key_exists( '@', $value ) ) {
			return array_map( self::build( ... ), $value );
		}
		return null === $value['@'] ? new \stdClass() : new class( $value['@'] ) {
			public function __construct( private string $text ) {
			}

			public function __toString(): string {
				return $this->text;
			}
		};
	}
}
