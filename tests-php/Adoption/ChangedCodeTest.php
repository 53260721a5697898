<?php

namespace WpHtml\Tests\Adoption;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Adoption\Coverage;
use WpHtml\Harness\Adoption\Source;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\TempDir;

/** What bin/adopt reads from changed code: whether it is only renamed, its words, and which of its lines have run. */
final class ChangedCodeTest extends TestCase {
	public static function classes(): array {
		return array(
			'a local in one method'  => array( 'function f() { $a = 1; } function g() { $a = 2; }', 'function f() { $b = 1; } function g() { $a = 2; }', true ),
			'a local of a closure'   => array( 'function f() { $a = 1; return function () use ( $a ) {}; }', 'function f() { $b = 1; return function () use ( $b ) {}; }', true ),
			'a property'             => array( 'function f() {} protected $a;', 'function f() {} protected $b;', false ),
			'after an abstract one'  => array( 'abstract function f(); var $a; function g() {}', 'abstract function f(); var $b; function g() {}', false ),
			'a later parameter'      => array( 'function f() {} function g( $a ) {}', 'function f() {} function g( $b ) {}', false ),
			"a closure's parameter"  => array( 'function f() { return fn ( $a ) => 1; }', 'function f() { return fn ( $b ) => 1; }', false ),
			'an anonymous class'     => array( 'function f() { return new class { public $a; }; }', 'function f() { return new class { public $b; }; }', false ),
			'a qualified compact()'  => array( 'function f() { $a = 1; return \compact( "a" ); }', 'function f() { $b = 1; return \compact( "a" ); }', false ),
			'a blank in a string'    => array( 'function f() { return " "; }', 'function f() { return "  "; }', false ),
		);
	}

	/** @dataProvider classes */
	#[DataProvider( 'classes' )]
	public function test_in_a_class_only_local_names_may_differ_in_a_renaming( string $old, string $new, bool $is_renaming ): void {
		$this->assertSame( $is_renaming, self::source( "class A { $old }" )->is_renaming_of( self::source( "class A { $new }" ) ) );
	}

	public static function changes(): array {
		return array(
			'a name'         => array( '$a = 1;', '$a = "ping" === $b;', 'ping' ),
			'a prefix'       => array( '$a = 1;', '$a = str_starts_with( $b, "data-wp-" );', 'data-wp-href' ),
			'a pattern'      => array( '$a = \'/--!?>/\';', '$a = \'/^-?>|--!?>/\';', '->' ),
			'a lost blank'   => array( '$a = \'/a\s+/\';', '$a = \'/a[ \t]+/\';', "\v" ),
			'a length'       => array( '$a = 1;', '$a = strlen( $b ) > 300;', str_pad( 'href', 301, 'a' ) ),
			'a code point'   => array( '$a = 1;', '$a = 0x2011;', "\u{2011}" ),
			'a word near by' => array( "case 'PRE':\nreturn true;", "case 'PRE':\nreturn false;", 'pre' ),
		);
	}

	/** @dataProvider changes */
	#[DataProvider( 'changes' )]
	public function test_the_inputs_get_what_a_change_is_about( string $old, string $new, string $wanted ): void {
		$words = self::source( $old )->hunks_to( self::source( $new ) )[0]->words();
		mt_srand( 1 );

		$this->assertContains( $wanted, array_map( $words->instead_of( ... ), array_fill( 0, 1000, 'href' ) ) );
	}

	public function test_a_line_counts_as_reached_if_its_statement_or_branch_ran(): void {
		$code = <<<'PHP'
			<?php
			function f( $a ) {
				if ( 1 === $a ) {
					return "{$a}"; // no
				} elseif ( 2 === $a ) { // no
					return 2; // no
				} else {
					$call = function () {
						return array( // no
							1, // no
						); // no
					};
				}
				do {
					switch ( $a ) {
						case 4: // no
							break; // no
						default:
							$a = match ( $a ) { 3 => 5 };
					}
				} while ( false );
				return $a;
			}
			function g() { // no
				exit; // no
			}
			PHP;

		$site = new TempDir();
		$site->write( 'wp-settings.php', '' );
		$lines    = file( $site->write( 'wp-includes/a.php', $code ) );
		$coverage = new Coverage( $site->path, array( 'a.php' => range( 1, count( $lines ) ) ) );

		$this->assertSame( 5, Php::plain()->evaluate( 'require $file; return f( 3 );', array( 'file' => "$coverage->wordpress/wp-includes/a.php" ) ) );
		$this->assertSame( array( 'a.php' => array_map( static fn ( $at ) => $at + 1, array_keys( preg_grep( '~// no~', $lines ) ) ) ), $coverage->unreached() );
	}

	public function test_any_line_of_the_embedded_code_can_be_watched(): void {
		$files = array( 'kses.php', 'formatting.php', 'blocks.php', 'functions.php', 'html-api/class-wp-html-tag-processor.php', 'html-api/class-wp-html-processor.php' );

		$coverage = new Coverage( Env::wordpress(), array_fill_keys( $files, range( 1, 10000 ) ) );
		$code     = 'return wp_kses_post( WP_HTML_Processor::normalize( "<P onclick=a>b" ) );';

		$this->assertSame( '<p>b</p>', Php::plain()->wordpress( $coverage->wordpress )->evaluate( $code ) );
		$this->assertGreaterThan( 300, $coverage->count() - count( array_merge( ...array_values( $coverage->unreached() ) ) ) );
	}

	private static function source( string $code ): Source {
		$files = new TempDir();
		return new Source( $files->write( 'code.php', "<?php\n$code" ), null );
	}
}
