<?php

namespace WpHtml\Harness\Suites\Functions;

use WpHtml\Harness\Differential\Random;

/** convert_smilies(). */
final class ConvertSmiliesSuite extends DisplaySuite {
	protected const FUNCTION = 'convert_smilies';

	protected const PIECES = array(
		self::BLANKS,
		self::WORDS,
		self::MARKUP,
		array( ':)', ' :) ', ';-)', '8O', '8-)', ':?', ':?:', ':???:', ':smile:', ':-|', ':mrgreen:', ':', ';', '8', ')', '(c)', 'x)', ':) :(' ),
		array( '<code>', '</code>', '<pre a>', '</pre>', '<prefix>', '<style>', '</style>', '<script>', '</script>', '<textarea>', '</textarea>', '</CODE>' ),
	);

	protected const FILTERS = array(
		'pre_option_use_smilies' => array( '0', '1' ),
		'smilies_src'            => array( '/a.png' ),
	);

	private const SETS = array(
		array( '(c)' => '©', 'x)' => '<i>', ':)' => ':(', ':) :(' => 'both', 'é' => 'e', '88' => 'bye' ),
		array( ':)' => 'a.b', ';-)' => 7, '8O' => 'a.gif' ),
		array( ':' => 'colon' ),
		array( ' :)' => 'space', ':) ' => 'space' ),
	);

	protected function options(): array {
		return match ( mt_rand( 0, 29 ) ) {
			0, 1, 2 => array( 'set' => array_rand( self::SETS ) ),
			3       => array( 'pattern' => Random::pick( array( '/:\)/', '', 7 ) ) ),
			4       => array( 'later' => array( ':)' => 'changed' ) ),
			default => array(),
		};
	}

	protected function prepare( array $options ): void {
		global $wpsmiliestrans, $wp_smiliessearch;
		static $built = array();

		require_once __DIR__ . '/site-urls.php';
		add_filter( 'pre_option_use_smilies', '__return_true', 1 );
		$set = $options['set'] ?? 'default';
		if ( ! isset( $built[ $set ] ) ) {
			$wpsmiliestrans = self::SETS[ $set ] ?? null;
			smilies_init();
			$built[ $set ] = array( $wpsmiliestrans, $wp_smiliessearch );
		}
		$wpsmiliestrans   = $options['later'] ?? $built[ $set ][0];
		$wp_smiliessearch = $options['pattern'] ?? $built[ $set ][1];
	}
}
