<?php

namespace WpHtml\Tests\Content;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Process;
use WpHtml\Harness\Support\TempDir;

/** A locale counts for what it does to bytes, whatever it is called. */
final class LocalesTest extends TestCase {
	private const CALLS = <<<'PHP'
		$GLOBALS['shortcode_tags'] = array();
		foreach ( $names as $name ) {
			setlocale( LC_CTYPE, $name ) || throw new Exception( "There is no locale $name." );
			$results = array( wptexturize( "\xE92x4 a\xA0'b'" ), wpautop( "a\n\xA0\nb" ), safecss_filter_attr( "top:\xE9var(a)" ), wp_kses_post( '<I>' ), sanitize_key( 'I' ) );
		}
		return array( $results, function_exists( 'WpHtml\function_status' ) ? WpHtml\function_status()['wpautop']['causes'] : null );
		PHP;

	public static function locales(): array {
		return array(
			'a locale that leaves ASCII alone' => array( array( 'de_DE.UTF-8' ), 0 ),
			'C, by name'                       => array( array( 'C' ), 0 ),
			'more letters'                     => array( array( 'letters.UTF-8' ), 1 ),
			'another blank'                    => array( array( 'blank' ), 1 ),
			'set and restored'                 => array( array( 'blank', 'de_DE.UTF-8', 'letters.UTF-8', 'C' ), 2 ),
		);
	}

	/** @dataProvider locales */
	#[DataProvider( 'locales' )]
	public function test_only_a_locale_that_changes_the_bytes_classes_declines( array $names, int $declined ): void {
		$folder = $this->compile( array( 'de_DE.UTF-8' => '', 'letters.UTF-8' => 'alpha <U00E9>', 'blank' => 'space <U00A0>' ) );
		$run    = static fn ( Php $php ) => $php->env( array( 'LOCPATH' => $folder->path ) )->wordpress()->evaluate( self::CALLS, array( 'names' => $names ) );

		[ $results, $causes ] = $run( Php::native() );
		$this->assertSame( $run( Php::plain() ), array( $results, null ) );
		$this->assertSame( $declined ? array( 'locale' => $declined ) : array(), array_column( $causes, 'count', 'cause' ) );
	}

	/** @param array<string, string> $locales For each name, what it adds to ASCII's classes of characters. */
	private function compile( array $locales ): TempDir {
		is_executable( '/usr/bin/localedef' ) || $this->markTestSkipped( 'This system lacks localedef.' );
		$folder  = new TempDir();
		$bytes   = implode( array_map( static fn ( $byte ) => sprintf( "<U%04X> /x%02x\n", $byte, $byte ), range( 0, 255 ) ) );
		$charmap = $folder->write( 'charmap', "<code_set_name> UTF-8\n<escape_char> /\nCHARMAP\n{$bytes}END CHARMAP\n" );
		foreach ( $locales as $name => $classes ) {
			$classes = preg_replace( array( '~^alpha ~', '~^space ~' ), array( '$0<U0041>..<U005A>;<U0061>..<U007A>;', '$0<U0009>..<U000D>;<U0020>;' ), $classes );
			// It warns of the other categories, which are not needed.
			( new Process( array( '/usr/bin/localedef', '-c', '-f', $charmap, '-i', $folder->write( 'source', "LC_CTYPE\n$classes\nEND LC_CTYPE\n" ), "$folder->path/$name" ) ) )->wait();
		}
		return $folder;
	}
}
