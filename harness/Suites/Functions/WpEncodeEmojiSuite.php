<?php

namespace WpHtml\Harness\Suites\Functions;

/** wp_encode_emoji(). */
final class WpEncodeEmojiSuite extends DisplaySuite {
	use EmojiCases;

	protected const FUNCTION = 'wp_encode_emoji';

	protected const PIECES = array( self::WORDS, array( '’', '™', '→', "\u{FE0F}", "\u{200D}", '🙂', '❤', '〰', "\xF0\x9F", "\xE2", "\xF0\x82\x84\xA2", "\xF8\x9F\x99\x82", '&#x2764;' ) );
}
