<?php

namespace WpHtml\Harness\Suites\Functions;

use WpHtml\Harness\Differential\Random;

/** wp_replace_in_html_tags(). */
final class WpReplaceInHtmlTagsSuite extends DisplaySuite {
	protected const FUNCTION = 'wp_replace_in_html_tags';

	protected const PIECES = array( self::BLANKS, self::WORDS, self::MARKUP, self::MARKUP, array( '<!', '-', '--', ']', '<!-->', 'aa' ) );

	protected function arguments(): array {
		$pairs = array();
		for ( $left = Random::pick( array( 1, 1, 1, 1, 1, 1, 0, 2 ) ); $left > 0; $left-- ) {
			$needle           = Random::pick( array( "\n", "\n", 'a', 'aa', '<', '>', '><', '--', 'b>', '', 0 ) );
			$pairs[ $needle ] = Random::chance( 3 ) ? Random::odd_value() : Random::pick( array( '', 'a', '<!-- x -->' ) );
		}
		return array( Random::chance( 1 ) ? Random::odd_value() : $pairs );
	}
}
