<?php

namespace WpHtml\Harness\Suites\Blocks;

use WpHtml\Harness\Differential\Random;
use WpHtml\Harness\Support\Corpus;

/** Random block markup: well-formed, damaged, real and nonsense. */
final class Posts {
	public const NAMES = array( 'a', 'a', 'b', 'core/a', 'x/a', 'x-1/y_2', 'paragraph', 'freeform', 'core/freeform', 'group' );

	private const HTML = array( '', '', '', '0', '0', '00', ' ', "\n\n", "\v", 'x', '<p>text</p>', '<!-- c -->', '<!-->', '<!--->', "\0", "\xFF", 'é', '<', '<!', '<!-' );

	private const PIECES = array(
		'<!--', '<!-- ', '<!-- wp:', '<!-- /wp:', '<!-- wp:a ', '<!-- wp:a {', '<!-- wp:a -->', '<!-- wp:b /-->', '<!-- /wp:a -->',
		'-->', ' -->', '/-->', ' /-->', '} -->', '} /-->', '--!>', '-', '--', '>', '<', '!', '/', '{', '}', '{}', '"', '"k":1',
		' ', ' ', "\t", "\n", "\r", "\f", "\v", "\0", "\x85", "\xA0", 'w', 'wp', 'wp:', 'a', 'z', 'A', '0', '_', 'x/', '`',
	);

	private const JSON_KEYS = array( 'a', 'a', 'b', 'className', '', '0', '1', '-1', '01', '-0', '1.5', '\u0031', '\u0000', '9223372036854775807', '9223372036854775808', '-9223372036854775808', 'é' );

	private const JSON_TEXT = array( 'a', 'text ', 'é', '😀', '}', '{', '\"', '\\\\', '\/', '\n', '\b\f\r\t', '\u002d', '\u003C', '\u00e9', '\uFFFF', '\u0000', "\x7F" );

	private const DOUBTFUL_TEXT = array( '\ud83d\ude00', '\ud83d', '\ude00', '\u12', '\u+123', '\x', '\\', "\n", "\0", "\xFF", "\xC3", "\xC0\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80", '-->', '} -->', '<!-- wp:a /-->' );

	private const DOUBTFUL_VALUES = array( '-0', '-0.0', '0.0', '01', '-01', '1.', '.5', '-', '+1', '1-1', '1.2.3', '1.-2', '1e3', '1E+400', '2.5e-3', '999999999999999999', '9223372036854775807', '9223372036854775808', '-9223372036854775808', '0.1234567890123456789', 'TRUE', 'Null', 'nul', 'truex', '', '[1,]', '{"a"}', "'a'" );

	public static function any(): string {
		$post = match ( Random::weighted( array( 'tree' => 45, 'echo' => 15, 'soup' => 25, 'real' => 15 ) ) ) {
			'tree' => self::content( 3 ),
			'echo' => self::repeating(),
			'soup' => Random::join( self::PIECES, 0, 16 ),
			'real' => Random::slice( Random::pick( self::real() ), Random::chance( 3 ) ? 20000 : 900 ),
		};
		while ( Random::chance( 30 ) ) {
			$post = substr_replace( $post, Random::join( self::PIECES, 0, 1 ), mt_rand( 0, strlen( $post ) ), Random::pick( array( 0, 1, 1, 9, PHP_INT_MAX ) ) );
		}
		return $post;
	}

	private static function real(): array {
		static $posts;
		return $posts ??= array_values( Corpus::posts() );
	}

	/** The same few blocks in several surroundings, as the extension builds a block only once. */
	private static function repeating(): string {
		$parts = array( self::content( 2 ), self::content( 1 ), self::delimiter( false, false ), self::delimiter( true, false ), '} -->' );
		$pad   = Random::chance( 50 ) ? str_repeat( 'x', 64 ) : '';
		return Random::join( array( $parts[0] . $pad, $parts[0] . $pad, $parts[1] . $pad, ...$parts ), 2, 7 );
	}

	private static function content( int $depth ): string {
		$content = Random::pick( self::HTML );
		for ( $left = mt_rand( 0, $depth ); $left > 0; $left-- ) {
			$content .= Random::chance( 35 )
				? self::delimiter( Random::chance( 5 ), true )
				: self::delimiter( false, false ) . self::content( $depth - 1 ) . ( Random::chance( 93 ) ? self::delimiter( true, false ) : '' );
			$content .= Random::pick( self::HTML );
		}
		return $content;
	}

	private static function delimiter( bool $closes, bool $is_void ): string {
		$blank = static fn () => Random::chance( 95 ) ? ' ' : Random::join( array( ' ', "\t", "\n", "\r", "\f", "\v" ), 1, 2 );
		$json  = Random::chance( $closes ? 4 : 45 ) ? self::json_object( 2 ) . $blank() : '';
		return '<!--' . $blank() . ( $closes ? '/' : '' ) . 'wp:' . Random::word( self::NAMES ) . $blank() . $json . ( $is_void ? '/' : '' ) . '-->';
	}

	private static function json_object( int $depth ): string {
		return '{' . self::json_members( static fn () => '"' . Random::word( self::JSON_KEYS ) . '"' . self::json_blank() . ':' . self::json_value( $depth ) ) . '}';
	}

	private static function json_members( callable $member ): string {
		return implode( ',' . self::json_blank(), array_map( $member, array_fill( 0, mt_rand( 0, 3 ), null ) ) ) . self::json_blank();
	}

	private static function json_blank(): string {
		return Random::chance( 95 ) ? '' : Random::pick( array( ' ', ' ', "\n\t", "\r", "\f" ) );
	}

	private static function json_value( int $depth ): string {
		$levels = Random::chance( 0.3 ) ? Random::pick( array( 22, 23, 24, 510, 511, 512 ) ) : 0;
		return self::json_blank() . str_repeat( '[', $levels ) . match ( mt_rand( $depth > 0 ? 0 : 3, 11 ) ) {
			0, 1    => self::json_object( $depth - 1 ),
			2       => '[' . self::json_members( static fn () => self::json_value( $depth - 1 ) ) . ']',
			3       => Random::pick( array( 'true', 'false', 'null' ) ),
			4       => (string) ( ( mt_rand() * mt_rand( -0x7FFFFFFF, 0x7FFFFFFF ) ) >> mt_rand( 0, 63 ) ),
			5       => mt_rand( -99, 99 ) . '.' . substr( mt_rand() . mt_rand(), 0, mt_rand( 1, 17 ) ),
			6       => Random::pick( self::DOUBTFUL_VALUES ),
			7       => '"' . Random::join( self::JSON_TEXT, 0, 1 ) . Random::pick( self::DOUBTFUL_TEXT ) . '"',
			default => '"' . Random::join( self::JSON_TEXT, 0, 3 ) . '"',
		} . str_repeat( ']', $levels );
	}
}
