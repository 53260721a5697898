<?php

namespace WpHtml\Harness\Suites\Functions;

use WpHtml\Harness\Differential\Random;

/** Short random input for the functions that escape and sanitize: mostly well formed, and then damaged now and then. */
final class UnsafeInput {
	private const WORDS      = array( 'a', 'b', 'Word', 'two words', ' ', ' ', '0', '42', 'é', '日本', '😀', "\u{2028}", '.', '-', '--', "\n", '"', "'", '/', ':', ';' );
	private const REFERENCES = array( '&', '&amp;', '&amp;', '&lt;', '&gt;', '&quot;', '&apos;', '&nbsp;', '&frac12;', '&thetasym;', '&check;', '&AMP;', '&amp', '&a;', '&copy=', '&#39;', '&#039;', '&#9;', '&#13;', '&#8217;', '&#0000065;', '&#x27;', '&#X0e9;', '&#1;', '&#128;', '&#xD800;', '&#XFFFE;', '&#1114111;', '&#1114112;', '&#12345678;', '&#x1234567;', '&#;', '&#x;', '&#65', '&amp;#39;', '&amp;#X27;', '&amp;#X1;', '&amp;#1;', '&amp;amp;', '&amp;lt;' );
	private const DAMAGE     = array( '<', '>', '"', "'", '\\', '\\"', '/', '=', ' ', ' ', "\n", "\r", "\t", '-', '--', '-->', '--->', '<!--', '<!', '</', '&', '#', ';', ':', '(', ')', '{', '}', '%', '0', 'A', '*', "\0", "\x0B", "\x0C", "\x1F", "\x7F", "\xFF", "\xC3", "\xA0", '\\0', '&#0;', '&#x00;' );

	private const SCHEMES   = array( 'https://', 'https://', 'https://', 'http://', 'http://', '/', '//', '', '', '#', '?', 'HTTP://', 'mailto:', 'MailTo:', 'tel: ', 'ftp:', 'javascript:', 'data:', 'x:', ' ', 'http;//', 'ht tp:' );
	private const TRICKS    = array( 'feed:', 'java\tscript:', 'a&#58;', 'a&#x03A', 'a&colon;', '&#104;ttp:', 'a:b:c:d:e:', '/?', '[', ']', '[::1]', '%0%0aD', "\n" );
	private const URL_PARTS = array( 'example.org', 'a', 'B', '/', '/', '/', 'x.php', '.PHP', 'f.pdf', '?q=1', '&r=2', '&amp;s', '#top', ':80', '@', '%20', '%0A', '%0d', '%', ' ', "'", ';', ';//', 'é', '-', '_', '~', '|', '(', ')', '$!*+,' );

	private const PROPERTIES = array( 'color', 'color', 'width', 'margin-top', 'font-family', 'background', 'background', 'background-image', 'cursor', 'filter', 'list-style', '--a', '--wp--b_C-1', '--', '--*', '--a b', 'white-space', 'display', 'fill', 'mask', 'transform', 'COLOR', 'behavior', '' );
	private const VALUES     = array( 'red', '0', '1px', ' ', '#fff', "'A B'", '"C"', ',', '/', '*', '!important', 'var(--a)', 'var(--a,rgb(0,0,0))', 'calc(1px*(2 + 3))', 'minmax(1,2)', 'xmin(1)', 'a-max(1)', 'calc(', 'rgb(1,2,3)', 'rotateX(1deg)', 'path("M0")', 'expression(a)', 'url()', 'url(0)', 'url( )', "url(')", 'linear-gradient(red,blue)', 'repeating-radial-gradient(rgba(0,0,0,1) 0%,red)', 'conic-gradient(hsl(0),var(--a))', 'linear-gradient(calc((1)))', 'linear-gradient(', ')', '&quot;', '=' );

	private const ELEMENTS   = array( 'p', 'p', 'a', 'a', 'a', 'img', 'div', 'br', 'b', 'span', 'h2', 'A', 'Br', 'blockquote', 'button', 'script', 'x-y', 'input', 'form', 'svg', '3' );
	private const ATTRIBUTES = array( 'class', 'class', 'id', 'title', 'Title', 'alt', 'href', 'href', 'src', 'HREF', 'cite', 'style', 'style', 'STYLE', 'download', 'hidden', 'onclick', 'xml:lang', 'data-a', 'data-B_1', 'data-', 'data-a.b', 'data-*', 'data-wp-bind--href', 'data', 'type', '_a' );

	private const BLOCKS  = array( 'p', 'p', 'group', 'core/list', 'acme/a-b', 'acme/a--b', 'template-part', 'core/template-part' );
	private const KEYS    = array( 'a', 'b', 'c', 'url', 'style', 'className', 'tagName', 'tagName', '1', '', 'é-', 'd--e' );
	private const SCALARS = array( 'true', 'false', 'null', '0', '-12', '7', '0.5', '-33.33', '2.0', '1.50', '33.333333333333336', '{}', '[]', '""', '"0"', '"div"', '"script"', '"a\\/b"', '"a\\\\b"', '"\\u00e9\\n"' );
	private const ODD_JSON = array( '1e3', '1e999', '-0', '0.00001', '123456789012345678901', '"\\ud83d\\ude00"', '"\\u0000\\b"', '"a\\\\"', '{"0":1}', '{"<":1}', '{"a":1,"a":2}', '[1,]' );

	private const TITLE_PARTS = array( 'a', 'post', 'Hello', 'Z9', ' ', ' ', '-', '-', '_', '.', '/', '!', '>', '<', '< ', '<b>', '</b>', '<a b=">">', "\0", '%', '%c3', '%A9', '%e2%80', '%93', '%c2', '%ad', '---', 'be', '&', ';', '&amp;', '&nbsp;', '&#8209;', '&MDASH;', '&#8211;', "\n", "\t", 'É', 'İ', 'ΟΣ', "\u{212A}", '日本語', '😀', '×' );

	public static function text(): string {
		$text = '';
		for ( $left = mt_rand( 0, 4 ); $left > 0; $left-- ) {
			$text .= Random::pick( mt_rand( 0, 3 ) ? self::WORDS : self::REFERENCES );
		}
		return $text;
	}

	public static function url(): string {
		$url = ( mt_rand( 0, 15 ) ? '' : Random::pick( self::TRICKS ) ) . Random::word( self::SCHEMES ) . Random::join( self::URL_PARTS, 0, 4 );
		return mt_rand( 0, 5 ) ? $url : $url . Random::pick( self::REFERENCES ) . Random::pick( self::URL_PARTS );
	}

	public static function css(): string {
		$css = '';
		for ( $left = mt_rand( 1, 3 ); $left > 0; $left-- ) {
			$css .= Random::word( self::PROPERTIES ) . Random::pick( array( ':', ':', ':', ': ', ' : ', '' ) );
			if ( ! mt_rand( 0, 5 ) ) {
				$quote = Random::pick( array( '', '', "'", '"', " '" ) );
				$css  .= "url($quote" . self::url() . strrev( $quote ) . ')';
			}
			$css .= Random::join( self::VALUES, 0, 2 ) . Random::pick( $left > 1 ? array( ';', ';', '; ', ";\n", ';;', '; ;' ) : array( '', '', ';' ) );
		}
		return $css;
	}

	public static function title(): string {
		$title = mt_rand( 0, 19 ) ? '' : str_repeat( 'a', mt_rand( 180, 200 ) );
		for ( $left = mt_rand( 0, 7 ); $left > 0; $left-- ) {
			$title .= mt_rand( 0, 7 ) ? Random::pick( self::TITLE_PARTS ) : self::punctuation();
		}
		return $title;
	}

	public static function markup( int $depth = 0 ): string {
		$html = '';
		for ( $left = mt_rand( 1, $depth ? 2 : 3 ); $left > 0; $left-- ) {
			$html .= match ( mt_rand( 0, $depth < 2 ? 11 : 8 ) ) {
				0, 1, 2, 3 => '<' . self::element() . self::attributes() . '>',
				4          => '</' . self::element() . '>',
				5, 6, 7    => self::text(),
				8          => Random::pick( array( '<!--', '<!-- ', '<!a', '<!D', '</1', '</', '< ' ) ) . self::text() . Random::pick( array( '-->', ' -->', '>' ) ),
				9          => mt_rand( 0, 3 ) ? self::block( $depth + 1 ) : '<!--' . self::markup( $depth + 1 ) . '-->',
				default    => self::block( $depth + 1 ),
			};
		}
		return $html;
	}

	public static function element(): string {
		return mt_rand( 0, 199 ) ? Random::word( self::ELEMENTS ) : 'object';
	}

	/** What follows the name of a tag. */
	public static function attributes(): string {
		$text = '';
		for ( $left = mt_rand( 0, 3 ); $left > 0; $left-- ) {
			$name  = Random::word( self::ATTRIBUTES );
			$text .= ( mt_rand( 0, 9 ) ? ' ' : Random::pick( array( '', "\n", '  ', '/', "\r\t" ) ) ) . $name;
			if ( mt_rand( 0, 7 ) ) {
				$quote = Random::pick( array( '"', '"', '"', "'", '' ) );
				$value = match ( strtolower( $name ) ) {
					'href', 'src', 'cite', 'data' => self::url(),
					'style'                       => self::css(),
					default                       => self::text(),
				};
				$text .= ( mt_rand( 0, 9 ) ? '=' : ' = ' ) . $quote . ( mt_rand( 0, 3 ) ? str_replace( $quote, '', $value ) : $value ) . $quote;
			}
		}
		return mt_rand( 0, 4 ) ? $text : $text . Random::pick( array( '/', ' /', ' ', '/ ', "/\n" ) );
	}

	/** One time in four, the input has bytes put in, taken out or cut off. */
	public static function damage( string $input ): string {
		while ( ! mt_rand( 0, 3 ) ) {
			$at    = mt_rand( 0, strlen( $input ) );
			$input = match ( mt_rand( 0, 9 ) ) {
				0       => substr( $input, 0, $at ),
				1, 2    => substr_replace( $input, '', $at, mt_rand( 1, 3 ) ),
				3       => substr_replace( $input, chr( mt_rand( 0, 127 ) ), $at, 0 ),
				default => substr_replace( $input, Random::pick( self::DAMAGE ), $at, 0 ),
			};
		}
		return $input;
	}

	private static function block( int $depth ): string {
		$name   = Random::word( self::BLOCKS );
		$opener = ( mt_rand( 0, 9 ) ? '<!-- wp:' : "<!--\n wp:" ) . "$name " . ( mt_rand( 0, 2 ) ? self::json_object( $depth ) . ' ' : '' );
		return match ( mt_rand( 0, 19 ) ) {
			0, 1, 2, 3, 4, 5, 6 => "$opener/-->",
			7                   => "$opener-->" . Random::pick( array( '', '', '', '0' ) ) . '<!-- /wp:other -->',
			8                   => Random::pick( array( "$opener-->", '<!-- /wp:p -->', '<!-- /wp:p /-->', '<!-- /wp:p {"a":1} -->' ) ),
			default             => "$opener-->" . self::markup( $depth ) . "<!-- /wp:$name -->",
		};
	}

	private static function json_object( int $depth ): string {
		$members = array();
		for ( $left = mt_rand( 0, 2 ); $left > 0; $left-- ) {
			$members[ Random::word( self::KEYS ) ] = self::json( $depth );
		}
		$blank = mt_rand( 0, 9 ) ? '' : ' ';
		return '{' . implode( ",$blank", array_map( static fn ( $key, $value ) => "\"$key\":$blank$value", array_keys( $members ), $members ) ) . '}';
	}

	private static function json( int $depth ): string {
		$flags = JSON_INVALID_UTF8_IGNORE | JSON_UNESCAPED_UNICODE | ( mt_rand( 0, 5 ) ? JSON_HEX_TAG | JSON_HEX_AMP | JSON_HEX_QUOT : 0 );
		return match ( mt_rand( 0, $depth < 3 ? 9 : 6 ) ) {
			0, 1    => json_encode( self::text(), $flags ),
			7       => json_encode( self::damage( self::markup( 2 ) ), $flags ),
			8       => self::json_object( $depth + 1 ),
			9       => '[' . self::json( $depth + 1 ) . ',' . self::json( $depth + 1 ) . ']',
			default => Random::pick( mt_rand( 0, 19 ) ? self::SCALARS : self::ODD_JSON ),
		};
	}

	/** A character from the blocks in which a slug's punctuation is. */
	private static function punctuation(): string {
		[ $first, $last ] = Random::pick( array( array( 0xA0, 0xD8 ), array( 0x2C9, 0x2CB ), array( 0x300, 0x30D ), array( 0x340, 0x342 ), array( 0x2000, 0x203B ), array( 0x2000, 0x203B ), array( 0x2121, 0x2123 ), array( 0xFEFE, 0xFF00 ), array( 0xFFFB, 0xFFFD ) ) );
		return json_decode( sprintf( '"\u%04x"', mt_rand( $first, $last ) ) );
	}
}
