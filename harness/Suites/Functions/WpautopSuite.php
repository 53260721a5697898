<?php

namespace WpHtml\Harness\Suites\Functions;

use WpHtml\Harness\Differential\Random;

/** wpautop(). */
final class WpautopSuite extends DisplaySuite {
	protected const FUNCTION = 'wpautop';

	protected const PIECES = array(
		self::BLANKS,
		self::WORDS,
		self::MARKUP,
		array( "\n", "\n", "\n\n", "\n \n", ' ', '  ', 'a' ),
		array( '<p>', '</p>', '<p>', '</p>', '<p id="a">', '<p/>', '</p >', '<P>', '<picture>', '</picture>', '<br>', '<br/>', '<br />', '<br  >', "<br\n/>" ),
		array( '<div>', '</div>', "<div\nid=a>", "<div\r\n>", '</form>', '</address>', '<li>', '</li>', '<link>', '<ul>', '<h2>', '</h2>', '<td>', '<hr>', '<hr />', '<hr a>', '<pre>a\'' . "\n\n</pre>" ),
		array( '<blockquote>', '</blockquote>', '<blockquote cite="a">', "<blockquote\na>", '<script>', '</script>', '<style>', '</style>', '<svg a>', '</svg>', '<math>', '</math>' ),
		array( '<option>', '</option>', '<object a>', '</object>', '<param>', '</embed>', '<audio>', '</video>', '<source a>', '<track>', '<figcaption>', '</figcaption>', '</figure>' ),
	);

	private const NAMES = 'address area article aside audio blockquote br caption col colgroup dd details div dl dt embed fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 h7 header hgroup hr legend li main map math menu nav object ol optgroup option p param pre script section source style summary svg table tbody td tfoot th thead tr track ul video';

	private const ODDITIES = array( '<pre>', '</pre>', '<pre wp-pre-tag-0>', '<!-- wpnl -->', '<WPPreserveNewline />', '<BLOCKQUOTE>', '<blockquote a=">">', "<blockquote a='>", '[audio]', '[/video]', '<video ]>', '</audio]', "<hr\n>", '<div', '<div <b>' );

	protected function document(): string {
		$text = parent::document();
		for ( $left = Random::chance( 30 ) ? mt_rand( 1, 3 ) : 0; $left > 0; $left-- ) {
			$tag  = Random::pick( array( '<', '</' ) ) . Random::pick( explode( ' ', self::NAMES ) ) . Random::pick( array( '>', '>', '>', ' a>', '/>', 'x>', "\n>", "\x0B>" ) );
			$at   = strpos( "$text<", '<', mt_rand( 0, strlen( $text ) ) );
			$text = substr_replace( $text, Random::chance( 15 ) ? Random::pick( self::ODDITIES ) : $tag, $at, 0 );
		}
		return $text;
	}

	protected function arguments(): array {
		return Random::chance( 80 ) ? array() : array( Random::pick( array( false, false, true, 0, '0', null ) ) );
	}
}
