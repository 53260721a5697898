<?php

namespace WpHtml\Harness\Suites\Functions;

use Closure;
use RuntimeException;
use WpHtml\Harness\Differential\Trace;

/** Gives WordPress its default filters for escaping and KSES, and then does to it what plugins and settings can. */
final class SanitizingPlugins {
	/** The filters that these functions apply, directly or not. */
	public const FILTERS = array( 'all', 'esc_html', 'attribute_escape', 'clean_url', 'sanitize_html_class', 'sanitize_key', 'sanitize_title', 'sanitize_text_field', 'pre_kses', 'block_parser_class', 'wp_kses_allowed_html', 'wp_kses_uri_attributes', 'kses_allowed_protocols', 'safe_style_css', 'safecss_filter_attr_allow_css', 'pre_option_blog_charset', 'pre_option', 'pre_wp_load_alloptions', 'alloptions', 'option_blog_charset' );

	public const MANNERS = array( 'watches', 'watches', 'changes', 'changes', 'throws', 'reenters', 'leaves', 'varies', 'recruits', 'garbles', 'alters the site' );

	public const SETTINGS = array( 'latin-1', 'shift-jis', 'lower-case charset', 'still loading', 'other entities', 'controls allowed', 'long floats', 'no block filter', 'no pre_kses', 'pre_kses reordered', 'no title filter', 'German', 'ctype' );

	/** What the callbacks of a case base their choices on. */
	public static int $salt = 0;

	private static ?array $globals = null;

	/** Puts everything back as it is on a site without plugins. */
	public static function reset(): void {
		self::$globals ??= self::set_up();
		foreach ( self::$globals as $name => $value ) {
			$GLOBALS[ $name ] = $value;
		}
		$GLOBALS['wp_filter'] = array_map( static fn ( $hook ) => clone $hook, $GLOBALS['wp_filter'] );
		self::set_charset( 'UTF-8' );
		ini_set( 'serialize_precision', '-1' );
		setlocale( LC_CTYPE, 'C' );
	}

	public static function apply_setting( string $setting ): void {
		match ( $setting ) {
			'latin-1'            => self::set_charset( 'iso8859-1' ),
			'shift-jis'          => self::set_charset( 'Shift_JIS' ),
			'lower-case charset' => self::set_charset( 'utf8' ),
			'still loading'      => $GLOBALS['wp_actions'] = array(),
			'other entities'     => $GLOBALS['allowedentitynames'] = array( 'check', 5, 'amp' ) + array( 'key' => 'nbsp' ),
			'controls allowed'   => $GLOBALS['allowedposttags'] += array( 'input' => array( 'type' => true ) ),
			'long floats'        => ini_set( 'serialize_precision', '17' ),
			'no block filter'    => remove_filter( 'pre_kses', 'wp_pre_kses_block_attributes' ),
			'no pre_kses'        => remove_all_filters( 'pre_kses' ),
			'pre_kses reordered' => remove_filter( 'pre_kses', 'wp_pre_kses_less_than' ) && add_filter( 'pre_kses', 'wp_pre_kses_less_than' ),
			'no title filter'    => remove_all_filters( 'sanitize_title' ),
			'German'             => $GLOBALS['locale'] = 'de_DE',
			'ctype'              => setlocale( LC_CTYPE, 'tr_TR.ISO-8859-9', 'de_DE.ISO-8859-1', 'C.utf8' ),
		};
	}

	/** Adds a callback that records its calls, and behaves in one of the MANNERS. */
	public static function hook( string $filter, string $manner, Closure $reenter ): void {
		$calls    = 0;
		$callback = static function ( $value, ...$more ) use ( $filter, $manner, $reenter, &$calls, &$callback ) {
			Trace::$current->event( $filter, $GLOBALS['wp_current_filter'], ...array_map( self::summary( ... ), array( $value, ...$more ) ) );
			if ( 2 === ++$calls || 7 === $calls && 'reenters' === $manner ) {
				match ( $manner ) {
					'throws'          => throw new RuntimeException(),
					'reenters'        => Trace::$current->event( 'inner result', $reenter() ),
					'leaves'          => remove_filter( $filter, $callback ),
					'recruits'        => self::hook( self::varying( self::FILTERS ), 'changes', $reenter ),
					'alters the site' => self::apply_setting( self::varying( array_diff( self::SETTINGS, array( 'long floats' ) ) ) ),
					default           => null,
				};
			}
			return match ( true ) {
				'changes' === $manner, 'varies' === $manner && $calls < 20 && $calls % 2 => self::changed( $filter, $value ),
				'garbles' === $manner && 3 === $calls && ! str_contains( $filter, 'option' ) => self::varying( array( null, false, 5, 'a', '', array(), new \ArrayObject( array( 'a' => true ) ) ) ),
				default => $value,
			};
		};
		add_filter( $filter, $callback, 10, 9 );
	}

	/** A value, or for a table something short that changes with it. */
	public static function summary( mixed $value ): mixed {
		return is_array( $value ) ? array( count( $value ), crc32( serialize( array_is_list( $value ) ? $value : array_keys( $value ) ) ) ) : $value;
	}

	/** A choice that depends on the case, and is the same on both sides. */
	private static function varying( array $choices ): mixed {
		return array_values( $choices )[ self::$salt % count( $choices ) ];
	}

	/** A change must not feed on itself, as KSES filters a comment until it stays the same. */
	private static function changed( string $filter, mixed $value ): mixed {
		return match ( $filter ) {
			'wp_kses_allowed_html'          => array( 'script' => array( 'src' => true ) ) + array_diff_key( (array) $value, array( 'p' => 0 ) ),
			'wp_kses_uri_attributes'        => array( 'title', 'src' ),
			'kses_allowed_protocols'        => in_array( 'data', (array) $value, true ) ? array( 'http', 'https', 'mailto', 'feed', 'tel' ) : array( 'data', 'HTTP', 'https' ),
			'safe_style_css'                => self::varying( array( array( 'behavior', 'background', '--a' ), array( ...array_slice( (array) $value, 9 ), 'list-style', 'behavior' ) ) ),
			'safecss_filter_attr_allow_css' => ! $value,
			'pre_option_blog_charset', 'pre_option', 'option_blog_charset' => 'EUC-JP',
			'pre_wp_load_alloptions', 'alloptions' => array( 'blog_charset' => 'ISO-8859-1' ),
			'all', 'block_parser_class'     => $value,
			default                         => is_string( $value ) ? str_replace( 'b', 'c', $value ) : $value,
		};
	}

	private static function set_charset( string $charset ): void {
		wp_cache_set( 'alloptions', array( 'blog_charset' => $charset ), 'options' );
	}

	private static function set_up(): array {
		require_once ABSPATH . 'wp-includes/cache.php';
		wp_cache_init();
		remove_all_filters( 'pre_option_blog_charset' );
		add_filter( 'option_blog_charset', '_wp_specialchars' );
		add_filter( 'option_blog_charset', '_canonical_charset' );
		add_filter( 'sanitize_title', 'sanitize_title_with_dashes', 10, 3 );
		add_filter( 'pre_kses', 'wp_pre_kses_less_than' );
		add_filter( 'pre_kses', 'wp_pre_kses_block_attributes', 10, 3 );
		if ( function_exists( '_wp_kses_allow_note_mention_span' ) ) {
			add_filter( 'wp_kses_allowed_html', '_wp_kses_allow_note_mention_span', 10, 2 );
		}
		// These two remember their first answers, which must not depend on the case that comes first.
		self::set_charset( 'UTF-8' );
		wp_check_invalid_utf8( 'a' );
		wp_allowed_protocols();
		do_action( 'wp_loaded' );

		$GLOBALS['locale']                 = 'en_US';
		$GLOBALS['pass_allowed_html']      = null;
		$GLOBALS['pass_allowed_protocols'] = null;
		$names = array( 'locale', 'wp_filter', 'wp_actions', 'wp_current_filter', 'allowedentitynames', 'allowedposttags', 'pass_allowed_html', 'pass_allowed_protocols' );
		return array_combine( $names, array_map( static fn ( $name ) => $GLOBALS[ $name ], $names ) );
	}
}
