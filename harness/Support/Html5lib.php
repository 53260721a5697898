<?php

namespace WpHtml\Harness\Support;

/** The cases of html5lib-tests. Both lists are empty where they are not at hand. */
final class Html5lib {
	public const MISSING = 'html5lib-tests was not found. Run bin/setup tests, or name the folder that holds html5lib/ in WP_HTML_SHARED.';

	public static function is_available(): bool {
		return null !== self::folder();
	}

	/** @return array<string, string> The tokenizer inputs, keyed by file and number. */
	public static function tokenizer_inputs(): array {
		$inputs = array();
		foreach ( self::files( 'tokenizer/*.test' ) as $file ) {
			foreach ( current( json_decode( file_get_contents( $file ), true, 512, JSON_THROW_ON_ERROR ) ) as $number => $case ) {
				$inputs[ basename( $file ) . " $number" ] = empty( $case['doubleEscaped'] ) ? $case['input'] : self::unescape( $case['input'] );
			}
		}
		return $inputs;
	}

	/**
	 * The tree-construction cases, keyed by file and number. `context` is as the file has it (`td`, `svg path`), or null
	 * for a whole document. `tree` ends in one line break.
	 *
	 * @return array<string, array{html: string, context: ?string, needs_scripting: bool, tree: string}>
	 */
	public static function tree_cases(): array {
		$cases = array();
		foreach ( self::files( 'tree-construction/*.dat' ) as $file ) {
			foreach ( preg_split( '~(?:^|\n)#data\n~', file_get_contents( $file ), -1, PREG_SPLIT_NO_EMPTY ) as $number => $case ) {
				[ $html, $rest ]   = preg_split( '~(?:^|\n)#errors\n~', $case, 2 );
				[ $notes, $tree ] = explode( "#document\n", $rest, 2 );

				$cases[ basename( $file ) . " $number" ] = array(
					'html'            => $html,
					'context'         => preg_match( '~^#document-fragment\n(.+)~m', $notes, $context ) ? $context[1] : null,
					'needs_scripting' => str_contains( $notes, '#script-on' ),
					'tree'            => rtrim( $tree, "\n" ) . "\n",
				);
			}
		}
		return $cases;
	}

	/** The shared copy, or else the one that bin/setup has obtained. */
	private static function folder(): ?string {
		return current( array_filter( array( Env::shared() . '/html5lib', Env::root() . '/.cache/html5lib' ), 'is_dir' ) ) ?: null;
	}

	private static function files( string $pattern ): array {
		return self::is_available() ? glob( self::folder() . "/$pattern" ) : array();
	}

	/** Turns `\uXXXX` into bytes. A lone surrogate gets the three bytes that UTF-8 forbids. */
	private static function unescape( string $text ): string {
		return preg_replace_callback(
			'~\\\\u([0-9A-F]{4})~i',
			static function ( $escape ) {
				$unit = hexdec( $escape[1] );
				return json_decode( "\"$escape[0]\"" ) ?? pack( 'C3', 0xE0 | $unit >> 12, 0x80 | $unit >> 6 & 0x3F, 0x80 | $unit & 0x3F );
			},
			$text
		);
	}
}
