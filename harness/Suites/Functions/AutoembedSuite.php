<?php

namespace WpHtml\Harness\Suites\Functions;

use WP_Embed;

/** WP_Embed::autoembed(), with a callback that only marks each address. */
final class AutoembedSuite extends DisplaySuite {
	protected const FUNCTION = 'WP_Embed::autoembed';

	protected const PIECES = array(
		self::BLANKS,
		self::WORDS,
		self::MARKUP,
		array( 'http://', 'https://a.b/c', 'HTTP://a', 'ftp://a', '://', '<p>', '<P a>', '<p ', '</p>', '</P>', '"', '<!-- wp-line-break -->', '<!-- wp-line-break' ),
	);

	protected function callee(): callable {
		static $embed;
		$embed ??= new class() extends WP_Embed {
			public function __construct() {
			}

			public function autoembed_callback( $matches ) {
				return "$matches[1]({$matches[2]})$matches[3]";
			}
		};
		return $embed->autoembed( ... );
	}
}
