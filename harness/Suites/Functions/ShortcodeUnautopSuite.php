<?php

namespace WpHtml\Harness\Suites\Functions;

use WpHtml\Harness\Differential\Random;

/** shortcode_unautop(). */
final class ShortcodeUnautopSuite extends DisplaySuite {
	protected const FUNCTION = 'shortcode_unautop';

	protected const PIECES = array(
		self::BLANKS,
		array( '<p>', '</p>', '<p>[a', ']</p>', '<p>[a]', '[/a]</p>', '<p> [a.b] ', '[/a.b] </p>' ),
		array( '<p>[a]</p>', '<p>[a/]', '<p>[b-c x]', '[/b-c]', '[/a]' ),
		array( '[', ']', '/', '/]', 'a', '.b', '-', '_', 'é' ),
	);

	protected const FILTERS = array( 'wp_spaces_regexp' => array( '[ ]' ) );

	protected function options(): array {
		$odd = array( array(), array( 'a.b', 'a' ), array( '', 'a]' ), array( 'a', 7 ), array( 'a/b' ) );
		return array( 'shortcodes' => array_fill_keys( Random::chance( 75 ) ? array( 'a', 'b-c', 'a.b' ) : Random::pick( $odd ), '' ) );
	}

	protected function prepare( array $options ): void {
		$GLOBALS['shortcode_tags'] = $options['shortcodes'] ?? null;
		wp_spaces_regexp();
	}
}
