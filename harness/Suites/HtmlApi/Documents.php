<?php

namespace WpHtml\Harness\Suites\HtmlApi;

use WpHtml\Harness\Differential\Random;
use WpHtml\Harness\Support\Corpus;
use WpHtml\Harness\Support\Html5lib;

/** Random HTML, from real pages to noise. */
final class Documents {
	/** Few enough that queries often match. */
	public const COMMON_TAGS = array( 'a', 'p', 'div', 'img', 'li', 'ul', 'span', 'b', 'br', 'td', 'script', 'textarea', 'svg', 'A', 'DIV', 'pre' );

	public const ATTRIBUTES = array(
		'class', 'class', 'class', 'CLASS', 'id', 'id', 'href', 'href', 'src', 'title', 'data-a', 'data-b', 'DATA-A', 'type', 'a', 'b', 'z', '5', '05', 'language',
		'viewbox', 'definitionurl', 'xlink:href', 'xml:lang', 'xmlns', 'color', 'encoding', 'charset', "b\0", "b\u{FFFD}", "\xFF", 'é', '=', '"', '<',
	);

	public const CLASSES = array( 'a', 'a', 'b', 'b', 'c', 'A', 'wp-block', '5', 'é', 'a&b', '&#97;', '&amp;', "\0", "\u{FFFD}", "\xFF", '[&>li]:x', '"', 'a b', '' );

	public const TEXT = array(
		'a', 'b', 'text', 'x y', ' ', ' ', '  ', "\n", "\n", "\r", "\r\n", "\t", "\f", "\v", "\0", "\0\0", "\xFF", "\xC3", "\xE2\x82", "\xED\xA0\x80", 'é', '麦', '🍞', "\u{FFFE}", "\u{FEFF}",
		'&', '&amp;', '&amp', '&lt;', '&gt', '&quot;', '&nbsp;', '&not', '&notin;', '&notit', '&copy=', '&fjlig;', '&Tab;', '&NewLine;', '&zz;', '&#', '&#x', '&#0;', '&#9;', '&#10;', '&#13;', '&#32',
		'&#x20;', '&#65', '&#x80;', '&#xD800;', '&#x110000;', '&#0000065;', '&#99999999999;', ';', '<', '< ', '<3', '>', '"', "'", '=', '/', '-', '--', ']]>', '0',
	);

	private const TAGS = array(
		array( 'html', 'head', 'body', 'frameset', 'frame', 'meta', 'link', 'base', 'basefont', 'bgsound', 'noscript', 'template', 'title', 'style', 'noframes' ),
		array( 'script', 'style', 'textarea', 'title', 'iframe', 'noembed', 'noframes', 'xmp', 'plaintext', 'pre', 'listing', 'SCRIPT', 'Title' ),
		array( 'table', 'table', 'caption', 'colgroup', 'col', 'tbody', 'thead', 'tfoot', 'tr', 'tr', 'td', 'td', 'th', 'template', 'form', 'input', 'select' ),
		array( 'select', 'select', 'option', 'optgroup', 'hr', 'input', 'keygen', 'button', 'textarea', 'form', 'datalist', 'selectedcontent', 'fieldset', 'p' ),
		array( 'a', 'b', 'big', 'code', 'em', 'font', 'i', 'nobr', 's', 'small', 'strike', 'strong', 'tt', 'u', 'p', 'applet', 'marquee', 'object' ),
		array( 'svg', 'svg', 'math', 'foreignObject', 'desc', 'title', 'mi', 'mo', 'mn', 'ms', 'mtext', 'annotation-xml', 'mglyph', 'malignmark', 'clippath', 'g', 'font', 'script', 'image' ),
		array( 'p', 'li', 'ul', 'ol', 'dl', 'dd', 'dt', 'h1', 'h2', 'h6', 'address', 'div', 'button', 'ruby', 'rb', 'rp', 'rt', 'rtc', 'menu', 'section', 'search', 'details', 'summary' ),
		array( 'area', 'br', 'embed', 'img', 'image', 'wbr', 'param', 'source', 'track', 'hr', 'center', 'dialog', 'dir', 'figure', 'hgroup', 'main', 'x-y', "a\0", "i\xFF", 'sé', 'p<', 'sarcasm' ),
	);

	private const VALUES = array(
		'', 'a', 'b', 'hidden', 'HIDDEN', 'text/html', 'application/xhtml+xml', 'module', 'importmap', 'application/json', 'text/javascript', ' TEXT/JAVASCRIPT ', 'text/plain', 'javascript',
		'utf-8', '/a?b=1&c=2', 'https://example.org/a b', 'javascript:a', 'menu.pdf', 'a/', '>',
	);

	private const MARKUP = array(
		'<!---->', '<!-->', '<!--->', '<!-- a -->', '<!--a--!>', '<!--a--->', '<!-- <p> -->', '<!--', '<!---', '-->', '--!>', '<!a>', '<!>', '</>', '</ a>', '</3>', '</%a>', '<>', '<', '</', '<!', '<?',
		'<?php a ?>', '<?a b>', '<?a?>', '<?xml a?>', '<?xml-stylesheet a?>', '<?a.b c?>', '<?IMAGE a?>', '<?>', '<?3?>', '<![CDATA[a]]>', '<![CDATA[<p>]]>', "<![CDATA[\0 ]]>", '<![CDATA[', '<![cdata[a]]>',
		'<!DOCTYPE html>', '<!doctype HTML>', '<!DOCTYPE>', '<!DOCTYPE a>', '<!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.01 Frameset//EN" "">', "<!DOCTYPE html SYSTEM 'about:legacy-compat'>",
		'<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Transitional//EN" \'a"b\'>', '<script>', '<!--<script>', '</script', '</script>', '</SCRIPT >', "</script\f>", '</title/>', '</textarea a=">">', '</style',
		'</br>', '</p>', '<input type=hidden>', '<font color=a>', '<annotation-xml encoding="text/html">', '<meta charset=a>', '<meta http-equiv=content-type content=a>', "<pre>\n", "<textarea>\n", '<!-- wp:a /-->',
	);

	/** @param string[] $tags The tags that this document favours. */
	private function __construct( private array $tags, private int $noise ) {
	}

	public static function random(): string {
		static $sources;
		$sources ??= array(
			'pages' => array_values( Corpus::pages() ),
			'posts' => array_values( Corpus::posts() ),
			'cases' => array( array_values( Html5lib::tokenizer_inputs() ), array_column( Html5lib::tree_cases(), 'html' ) ),
		);

		$writer = new self( Random::chance( 35 ) ? self::COMMON_TAGS : array( ...Random::pick( self::TAGS ), ...Random::pick( array( ...self::TAGS, self::COMMON_TAGS ) ) ), Random::pick( array( 0, 10, 40 ) ) );
		$html   = match ( Random::weighted( array( 'soup' => 700, 'nested' => 600, 'slice' => 300, 'html5lib' => Html5lib::is_available() ? 380 : 0, 'post' => 15, 'page' => 1 ) ) ) {
			'soup'     => $writer->soup(),
			'nested'   => $writer->nested( 3 ),
			'slice'    => Random::slice( Random::pick( $sources[ Random::chance( 70 ) ? 'pages' : 'posts' ] ), 700 ),
			'html5lib' => Random::pick( $sources['cases'][ (int) Random::chance( 70 ) ] ) . ( Random::chance( 25 ) ? $writer->soup() : '' ),
			'post'     => Random::pick( $sources['posts'] ),
			'page'     => Random::pick( $sources['pages'] ),
		};
		if ( Random::chance( 8 ) ) {
			$html = substr_replace( $html, Random::pick( Random::chance( 50 ) ? self::TEXT : self::MARKUP ), mt_rand( 0, strlen( $html ) ), mt_rand( 0, 1 ) );
		}
		return Random::chance( 10 ) ? substr( $html, 0, mt_rand( 0, strlen( $html ) ) ) : $html;
	}

	/** Mostly short. Sometimes long enough to cross the blocks in which the extension scans. */
	public static function text(): string {
		return ( Random::chance( 8 ) ? str_repeat( Random::pick( array( 'x', ' ', '-' ) ), mt_rand( 5, 140 ) ) : '' ) . Random::join( self::TEXT, 1, 3 );
	}

	public static function value(): string {
		return Random::chance( 55 ) ? Random::word( self::VALUES ) : self::text();
	}

	public static function markup(): string {
		return Random::pick( Random::chance( 50 ) ? self::MARKUP : array( '', '', 'x', '<b>', '<b>x</b>', '<img class=a>', '</p><p>', '<a href="' ) );
	}

	private function soup(): string {
		$html = '';
		for ( $left = mt_rand( 1, 14 ); $left > 0; $left-- ) {
			$roll  = mt_rand( 0, 99 );
			$html .= match ( true ) {
				$roll < 48 => $this->tag( '<' . Random::word( $this->tags ) ),
				$roll < 68 => Random::chance( $this->noise ) ? $this->tag( '</' . Random::word( $this->tags ) ) : '</' . Random::word( $this->tags ) . '>',
				$roll < 88 => self::text(),
				default    => Random::pick( self::MARKUP ),
			};
		}
		return $html;
	}

	/** Mostly balanced markup, on which the HTML Processor gets far. */
	private function nested( int $depth ): string {
		$html = '';
		for ( $left = mt_rand( 1, 2 ); $left > 0; $left-- ) {
			$name  = Random::word( $this->tags );
			$html .= match ( true ) {
				3 === $depth || ( $depth > 0 && Random::chance( 70 ) ) => $this->tag( "<$name" ) . $this->nested( $depth - 1 ) . ( Random::chance( 88 ) ? "</$name>" : '' ),
				Random::chance( 85 )                                   => self::text(),
				default                                                => Random::pick( self::MARKUP ),
			};
		}
		return $html;
	}

	private function tag( string $start ): string {
		for ( $left = Random::pick( array( 0, 0, 0, 1, 1, 1, 2, 2, 3, Random::chance( 5 ) ? 40 : 4 ) ); $left > 0; $left-- ) {
			$is_noisy = Random::chance( $this->noise );
			$name     = Random::word( self::ATTRIBUTES );
			$value    = 'class' === $name ? Random::pick( self::CLASSES ) . Random::join( array( ' a', ' b', ' c', '  A', "\r\nb", "\t", ' 5' ), 0, 3 ) : self::value();
			$start   .= ( $is_noisy ? Random::pick( array( '', '/', ' / ', "\n", "\f", "\r\n\t" ) ) : ' ' ) . $name;
			$start   .= $is_noisy
				? Random::pick( array( '', '=', "=$value", " = $value", "='$value'", "=\"$value\"", "\n=\t'$value'", "/=$value" ) )
				: Random::pick( array( '', '=a', "='a b'", ...array_fill( 0, 5, '="' . strtr( $value, '"', "'" ) . '"' ) ) );
		}
		return $start . ( Random::chance( 88 ) ? '>' : Random::pick( array( '/>', ' />', ' >', '/ >' ) ) );
	}
}
