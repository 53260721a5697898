<?php

namespace WpHtml\Tests\Takeover;

use WpHtml\Harness\Support\WordPress;

/** Calls some of the functions that have a kernel, and the patches that tests make to them. */
final class Content {
	public const FUNCTIONS = array( 'wpautop', 'wptexturize', 'esc_html', 'esc_url', 'wp_kses' );

	private const TEXT = "\"It's\" -- <b onclick=\"a\">tea</b>\n\n<a href=\"https://example.org/evil?a&b\" style=\"color:red\">time</a>";

	public static function run( int $rounds = 1 ): array {
		$GLOBALS['shortcode_tags'] ??= array();
		do {
			$results = array( wpautop( self::TEXT ), wptexturize( self::TEXT ), esc_html( self::TEXT ), esc_url( 'https://example.org/evil?a&b' ), wp_kses_post( self::TEXT ), wpautop( 12 ) );
		} while ( --$rounds > 0 );
		return $results;
	}

	/** The results, and for each of FUNCTIONS either why it is not native, or true if its kernel has run. */
	public static function report( int $rounds = 1 ): array {
		$results = self::run( $rounds );
		$status  = array_intersect_key( \WpHtml\function_status(), array_flip( self::FUNCTIONS ) );
		$outcome = static fn ( $function ) => $status[ $function ]['reason'] ?? $status[ $function ]['calls'] > $status[ $function ]['declined'];
		return array( $results, array_combine( self::FUNCTIONS, array_map( $outcome, self::FUNCTIONS ) ) );
	}

	/** What report() gives for the functions when all are native but those named. */
	public static function native_but( string $reason = '', string ...$functions ): array {
		return array_replace( array_fill_keys( self::FUNCTIONS, true ), array_fill_keys( $functions, $reason ) );
	}

	/** For Server\Install. */
	public static function respond( string $wordpress ): void {
		WordPress::load( $wordpress );
		echo serialize( self::report( (int) ( $_GET['rounds'] ?? 1 ) ) );
	}

	/** A change for WordPress::copy() that puts code at the start of a function. */
	public static function prepend( string $function, string $code ): callable {
		return static fn ( $source ) => preg_replace_callback( "~^\\s*function $function\\(.*\\{~m", static fn ( $head ) => "$head[0] $code", $source );
	}

	/** A change that renames a variable throughout one function. */
	public static function rename( string $function, string $variable ): callable {
		return static fn ( $source ) => preg_replace_callback( "~^function $function\\(.*?^\\}~ms", static fn ( $code ) => preg_replace( "~\\\$$variable\\b~", '$renamed', $code[0] ), $source );
	}

	/** A change to kses.php of the kind that a security release makes: narrow, and in a function that others call. */
	public static function security_fix(): callable {
		return self::prepend( 'wp_kses_bad_protocol', 'if ( str_contains( $content, "/evil?" ) ) { return "blocked"; }' );
	}
}
