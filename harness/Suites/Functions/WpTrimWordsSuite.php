<?php

namespace WpHtml\Harness\Suites\Functions;

use WP_Locale;
use WpHtml\Harness\Differential\Random;

/** wp_trim_words(). The option `unit` is what the locale counts. */
final class WpTrimWordsSuite extends DisplaySuite {
	protected const FUNCTION = 'wp_trim_words';

	protected const PIECES = array(
		self::BLANKS,
		self::WORDS,
		self::WORDS,
		array( ' ', '<p>', '</p>', '<b>', '<a b=">">', "<a b='\"'>", '<!-- c -->', '<script>a<b</script>', '<STYLE a>b</Style>' ),
		array( ...self::MARKUP, '< ', '"', "'", '<!-->', '<script>', '</script>', '<styles>', '</style>', '<?', '?>', '<!doctype a>', '\\', '(', '-' ),
	);

	protected const FILTERS = array(
		'wp_trim_words'           => array( 'short', null ),
		'gettext'                 => array( '…', 7 ),
		'pre_option_blog_charset' => array( 'utf8', 'UTF-8', 'ISO-8859-1' ),
	);

	protected function options(): array {
		return array( 'unit' => Random::pick( array( 'words', 'words', 'characters_excluding_spaces', 'characters_including_spaces' ) ) );
	}

	protected function arguments(): array {
		$count = Random::chance( 92 ) ? mt_rand( 1, 12 ) : Random::pick( array( 0, -1, -3, 55, '3', '2a', 2.5, null, PHP_INT_MAX ) );
		return array( $count, Random::chance( 3 ) ? Random::odd_value() : Random::pick( array( null, '', ' [more]', false ) ) );
	}

	protected function prepare( array $options ): void {
		$GLOBALS['wp_locale']                ??= new WP_Locale();
		$GLOBALS['wp_locale']->word_count_type = $options['unit'] ?? null;
	}
}
