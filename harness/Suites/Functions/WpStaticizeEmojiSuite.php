<?php

namespace WpHtml\Harness\Suites\Functions;

/** wp_staticize_emoji(). */
final class WpStaticizeEmojiSuite extends DisplaySuite {
	use EmojiCases;

	protected const FUNCTION = 'wp_staticize_emoji';

	protected const PIECES = array(
		self::WORDS,
		self::MARKUP,
		array( '’', '™', '→', "\u{FE0F}", "\u{200D}", '🙂', '❤', '🇩🇪', '🇩', '👍🏽', "#\u{20E3}", "\n" ),
		array( '<code>', '</code>', '<pre a>', '<pre>', '</pre>', '<style>', '</style>', '<script>', '<textarea>', '</textarea>' ),
		array( ' ', "\n", 'a', '.', '&#x', ';', '&#x2764;', '&#x1F642;', '&#x01f642;', '&#xfe0f;', '&#x23;&#x20e3;', '&#x27;', '&#x1f1e9;', '&#x1f1ea;' ),
	);

	protected const FILTERS = array(
		'emoji_url' => array( '/e/', '&#x2764;&#xfe0f;', '%s', null, 7, array() ),
		'emoji_ext' => array( '.svg', '', false, array() ),
	);
}
