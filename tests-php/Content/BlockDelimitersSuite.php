<?php

namespace WpHtml\Tests\Content;

use WpHtml\Tests\Differential\Random;

final class BlockDelimitersSuite extends SanitizingSuite {
	public function native_functions(): array {
		return array( 'get_comment_delimited_block_content' );
	}

	protected function input(): string {
		return mt_rand( 0, 9 ) ? UnsafeInput::json_object( 1 ) : json_encode( array( mt_rand() / mt_rand() * 10 ** mt_rand( -5, 16 ), mt_rand() / 2 ** mt_rand( 1, 40 ) ) );
	}

	protected function filters(): array {
		return array( 'pre_kses' );
	}

	/** The block's name and content, and whether its attributes are arrays. */
	protected function arguments(): array {
		return array(
			Random::pick( array( 'core/group', 'core/group', 'acme/a', 'core/', 'p', '%s', null, 5 ) ),
			Random::pick( array( '', '', '<p>a</p>', '<p>a</p>', '<p>a</p>', "\xFF%s", '0', ' ', null ) ),
			Random::chance( 95 ),
		);
	}

	/** Input that is no JSON becomes a key and a value, so that those can hold any bytes. */
	protected function call( mixed $input, array $arguments ): mixed {
		[ $name, $content, $as_arrays ] = $arguments;

		$attributes = is_string( $input ) ? json_decode( $input, $as_arrays ) ?? array( substr( $input, 0, 9 ) => $input ) : $input;
		return get_comment_delimited_block_content( $name, $attributes, $content );
	}
}
