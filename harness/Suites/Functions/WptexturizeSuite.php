<?php

namespace WpHtml\Harness\Suites\Functions;

use WpHtml\Harness\Differential\Random;

/** wptexturize(). The option `marks` translates its punctuation. */
final class WptexturizeSuite extends DisplaySuite {
	protected const FUNCTION = 'wptexturize';

	protected const PIECES = array(
		self::BLANKS,
		self::WORDS,
		self::MARKUP,
		array( "'", '"' ),
		array( "'", '"', " '", ' "', "' ", '" ', "'.", '".', "''", '``', '`', '&#8217;', '&#8221;', '’', '»' ),
		array( '1', '99', '0', '1.5', '2,', "'99", "'99'", "'99\"", "6'", '2"', "'1'", '"1"', '%', 'x', '1x2', '0x1', '3x', 'x4.' ),
		array( '.', ',', ':', ';', '!', '?', '(', ')', '{', '}', '[', ']', '-', '-', '--', '---', ' - ', 'xn', '...', '..', ' (tm)', '(tm)' ),
		array( '&', '&', '&lt;', '&gt;', '&amp;', '&#', '&#x', '&#38;', '&#XaF;', '&frac12;', '&abcdefgh;', '&abcdefghi;', '&1x2;', "'em", "'tis", "'tain't", "'til", "'t", 's' ),
		array( '<pre>', '</pre>', '<code a>', '</code>', '</code >', "<kbd\n>", '<tt', '<a b="&c">', '<p>', '</', '<!-->' ),
		array( '[code]', '[/code]', '[a', '[a b="c"]', '[/a]', '[[a]]', '[[code]', '[a/]', '[a <b>]', '[a.b ', '[7]', '[no]', '[', ']', '/' ),
	);

	protected const FILTERS = array(
		'no_texturize_tags'       => array( array(), array( 'b', 'a' ), array( 'p', 7, null, '' ), null, 'pre' ),
		'no_texturize_shortcodes' => array( array(), array( 'a', '7' ), array( 'x' => 'a/' ), false ),
		'gettext_with_context'    => array( '', '"', "'", '$1', '<q>', '-', '1', '&#8217;' ),
	);

	/** By the context of the translation. */
	private const MARKS = array(
		'opening curly double quote'                                  => array( '"', '«&nbsp;', "«\u{A0}", '&#8222;', '„', '&quot;', '&#8216;' ),
		'closing curly double quote'                                  => array( '"', '&nbsp;»', "\u{A0}»", '&#8220;', '»', '&quot;', '&#8217;', '» ' ),
		'apostrophe'                                                  => array( "'", '’', '&#039;' ),
		'prime'                                                       => array( "'", '′', '&#8217;' ),
		'double prime'                                                => array( '"', '″', "''" ),
		'opening curly single quote'                                  => array( "'", '‚', '‹&nbsp;', '&lt;' ),
		'closing curly single quote'                                  => array( "'", '’', '&nbsp;›', '&gt;', '&#8221;' ),
		'en dash'                                                     => array( '-', '–', ' – ' ),
		'em dash'                                                     => array( '—', '&nbsp;&#8212; ', '--' ),
		'Comma-separated list of words to texturize in your language' => array( "'s,'t", 'word,,-', "’em,a', ", "'" ),
		'Comma-separated list of replacement words in your language'  => array( "'s,'t", '&#8217;s', '",1x1,&,--' ),
	);

	protected function options(): array {
		$options = Random::chance( 90 ) ? array( 'shortcodes' => array_fill_keys( array( 'a', 'code', 'a.b', 7 ), '' ) ) : array();
		for ( $left = Random::chance( 30 ) ? mt_rand( 1, 6 ) : 0; $left > 0; $left-- ) {
			$context                      = array_rand( self::MARKS );
			$options['marks'][ $context ] = Random::pick( self::MARKS[ $context ] );
		}
		if ( Random::chance( 2 ) ) {
			$options['words'] = Random::pick( array( array(), array( 'word' => "'1" ), array( "'em" => '<b>' ), array( 99 => 'a' ) ) );
		}
		return $options;
	}

	protected function arguments(): array {
		return array( Random::chance( 10 ) );
	}

	protected function prepare( array $options ): void {
		$GLOBALS['shortcode_tags']    = $options['shortcodes'] ?? array();
		$GLOBALS['wp_cockneyreplace'] = $options['words'] ?? null;
		if ( isset( $options['marks'] ) ) {
			$this->hook( 'gettext_with_context', static fn ( $translation, $text, $context ) => $options['marks'][ $context ] ?? $translation );
		}
		wptexturize( ' ', true );
	}
}
