<?php

namespace WpHtml\Harness\Suites\Functions;

use WpHtml\Harness\Differential\Random;

/** ent2ncr(). */
final class Ent2ncrSuite extends DisplaySuite {
	protected const FUNCTION = 'ent2ncr';

	protected const PIECES = array( self::WORDS, array( '&', ';', '|', '&amp;', '&amp', 'amp;', '&AMP;', '&#38;', '&frac12;', '&hellip;', '&unknown;', ' ' ) );

	protected const FILTERS = array( 'pre_ent2ncr' => array( null, 'mine', false ) );

	protected function document(): string {
		static $names;
		$names ??= array_values( get_html_translation_table( HTML_ENTITIES, ENT_QUOTES ) );
		return parent::document() . Random::join( $names, 0, 3 );
	}
}
