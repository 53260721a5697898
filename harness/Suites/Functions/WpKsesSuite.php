<?php

namespace WpHtml\Harness\Suites\Functions;

use WpHtml\Harness\Differential\Random;
use WpHtml\Harness\Differential\Trace;

class WpKsesSuite extends SanitizingSuite {
	private const CONTEXTS  = array( 'data', 'strip', 'user_description', 'pre_comment_content', 'entities', '', false, null, 0 );
	private const PROTOCOLS = array( array( 'https' ), array( 'HTTP', 'data', 'feed' ), array( 'x', 5 ), 'http', null );
	private const ELEMENTS  = array( 'p', 'a', 'a', 'img', 'div', 'br', 'script', 'x-y', 'A', 3 );
	private const ENTRIES   = array( true, true, array(), array(), false, null, 1, 'yes', array( 'href', 'title' ) );
	private const NAMES     = array( 'class', 'title', 'Title', 'href', 'src', 'style', 'download', 'onclick', 'data-*', 'data-*', 'data-a', '_a' );
	private const RULES     = array( true, true, true, true, array(), array(), false, null, '', 0, 1, 'yes', array( true, true ), array( 'maxlen' ), array( 'valueless' => 'y' ), array( 'valueless' => 'N' ) );
	private const CHECKS    = array( array( 'maxlen' => 3 ), array( 'minval' => 1 ), array( 'values' => array( 'a', '' ) ), array( 'required' => true ), array( 'Valueless' => 'y' ), array( true, 'maxlen' => 3 ), array( 'value_callback' => self::class . '::check_value' ) );

	public function native_functions(): array {
		return array( 'wp_kses' );
	}

	public static function check_value( string $value ): bool {
		Trace::$current->event( 'value_callback', $value );
		return wp_kses( $value, array( 'b' => true ) ) === $value;
	}

	protected function input(): string {
		return UnsafeInput::markup();
	}

	protected function filters(): array {
		return array( 'pre_kses', 'block_parser_class', 'wp_kses_allowed_html', 'wp_kses_uri_attributes', 'kses_allowed_protocols', 'safe_style_css', 'safecss_filter_attr_allow_css', 'esc_html', 'attribute_escape', 'option_blog_charset' );
	}

	protected function arguments(): array {
		$allowed_html = match ( mt_rand( 0, 9 ) ) {
			0       => Random::pick( self::CONTEXTS ),
			1, 2, 3 => self::allow_list(),
			default => 'post',
		};
		return array( $allowed_html, mt_rand( 0, 9 ) ? $this->usual_protocols() : Random::pick( self::PROTOCOLS ) );
	}

	protected function usual_protocols(): array {
		return array();
	}

	/** The result, and the globals that an outer call would go on with. */
	protected function call( mixed $input, array $arguments ): mixed {
		$GLOBALS['pass_allowed_html']      = null;
		$GLOBALS['pass_allowed_protocols'] = null;

		$result = parent::call( $input, $arguments );
		return serialize( array( $result, SanitizingPlugins::summary( $GLOBALS['pass_allowed_html'] ), SanitizingPlugins::summary( $GLOBALS['pass_allowed_protocols'] ) ) );
	}

	private static function allow_list(): array {
		$list = array();
		for ( $elements = mt_rand( 0, 9 ); $elements > 0; $elements-- ) {
			$rules = array();
			for ( $names = mt_rand( 0, 9 ); $names > 0; $names-- ) {
				$rules[ Random::word( self::NAMES ) ] = Random::pick( mt_rand( 0, 19 ) ? self::RULES : self::CHECKS );
			}
			$list[ Random::word( self::ELEMENTS ) ] = mt_rand( 0, 3 ) ? $rules : Random::pick( self::ENTRIES );
		}
		return $list;
	}
}
