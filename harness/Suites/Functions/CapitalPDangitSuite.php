<?php

namespace WpHtml\Harness\Suites\Functions;

use WpHtml\Harness\Differential\Random;

/** capital_P_dangit(). The option `filter` names the filter that is running. */
final class CapitalPDangitSuite extends DisplaySuite {
	protected const FUNCTION = 'capital_P_dangit';

	protected const PIECES = array(
		self::WORDS,
		array( 'Wordpress', 'Wordpress', 'WordPress', 'wordpress', 'Word', 'press' ),
		array( ' ', '>', '(', '&#8216;', '&#8220;', '&#8221;', '"', "\n" ),
	);

	protected function options(): array {
		return array( 'filter' => Random::pick( array( 'the_content', 'the_content', 'comment_text', 'the_title', 'wp_title' ) ) );
	}

	protected function prepare( array $options ): void {
		$GLOBALS['wp_current_filter'] = array();
		capital_P_dangit( '' );
		$GLOBALS['wp_current_filter'] = (array) ( $options['filter'] ?? null );
	}
}
