<?php

namespace WpHtml\Tests\Takeover;

use ParseError;
use PhpToken;
use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\TestWithJson;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Differential\Random;
use WpHtml\Harness\Support\TempDir;

use function WpHtml\Internal\fingerprint;
use function WpHtml\Internal\release_in;

final class FingerprintTest extends TestCase {
	public function test_comments_blank_space_and_line_endings_do_not_count(): void {
		$this->assertNotNull( $plain = fingerprint( "<?php return !(int)\$a.'x';" ) );
		$this->assertSame( $plain, fingerprint( "<?php /** a */\r\nreturn // b\r\n\t! ( int ) \$a . 'x' ; # c" ) );
	}

	/** Hosts keep fingerprints in their lists. */
	public function test_it_is_the_hash_of_the_bare_code(): void {
		$this->assertSame( hash( 'xxh128', 'return $a- -1;' ), fingerprint( '<?php return $a - -1 ;' ) );
	}

	public static function different_code(): array {
		return array(
			array( "'a b'", "'ab'" ),
			array( 'a b', 'ab' ),
			array( '$a - -$b', '$a--$b' ),
			array( "'\\'/*a*/'", "'\\''" ),
			array( "#[A]\nb", 'b' ),
			array( "<<<A\n/* a */\nA;", "<<<A\n/* b */\nA;" ),
			array( "<<<'A'\na  b\nA;", "<<<'A'\na b\nA;" ),
			array( '"{$a["k"]} // a";', '"{$a["k"]} // b";' ),
		);
	}

	/** @dataProvider different_code */
	#[DataProvider( 'different_code' )]
	public function test_anything_else_does( string $one, string $other ): void {
		$this->assertCount( 2, array_filter( array_unique( array( fingerprint( "<?php $one" ), fingerprint( "<?php $other" ) ) ) ) );
	}

	/** A comment or a string that the extension ended elsewhere than PHP does could hide a change. */
	public function test_it_finds_the_same_comments_and_strings_as_php(): void {
		$pieces = array( '"', '"', "'", '`', '\\', '{$a}', '{$a["a"]}', '${a}', '$', '{', '}', '/*', '*/', '/', '*', '//', '#', '#[A]', '?', '?>', "\n", "\n", "\r", ' ', 'a', 'A', ';', '.', "<<<A\n", "<<<'A'\n", "\nA", "\n A" );
		$compiled = 0;
		for ( mt_srand( 1 ); $compiled < 3000; ) {
			$code = '<?php ' . Random::join( $pieces, 1, 9 ) . "\n;";
			try {
				$tokens = PhpToken::tokenize( $code, TOKEN_PARSE );
			} catch ( ParseError ) {
				continue;
			}
			++$compiled;
			$has_html = array_filter( $tokens, static fn ( $token ) => $token->is( T_CLOSE_TAG ) );
			$this->assertSame( ! $has_html, null !== fingerprint( $code ), $code );
			foreach ( $has_html ? array() : $tokens as $token ) {
				$inside = strpos( $token->text, 'a' );
				if ( false !== $inside && ! $token->is( T_OPEN_TAG ) ) {
					$changed = substr_replace( $code, 'b', $token->pos + $inside, 1 );
					$this->assertSame( $token->isIgnorable(), fingerprint( $code ) === fingerprint( $changed ), $code );
				}
			}
		}
	}

	public function test_a_file_that_is_not_all_code_has_none(): void {
		foreach ( array( 'a; // ?> b', 'a; ?>', '/* a', "'a", '"a', "<<<A\na", '089;', '{ )', 'namespace A;', '__halt_compiler(); a' ) as $code ) {
			$this->assertNull( fingerprint( "<?php $code" ), $code );
		}
		$this->assertNull( fingerprint( "\u{FEFF}<?php a;" ) );
	}

	public function test_a_function_has_its_own_in_any_file(): void {
		$function = "function wpautop( \$text ) { return <<<A\n} {\$text} \${text}\nA . '}' . \"{\$text}}\" . ( function () {} )(); }";
		$alone    = self::of_wpautop( "<?php $function" );

		$this->assertMatchesRegularExpression( '~^[0-9a-f]{32}$~', $alone );
		$this->assertSame( $alone, self::of_wpautop( "\u{FEFF}<p>function wpautop() {}<?php function a() { ?> } <?php } // function wpautop() {\n$function function b() {} ?>" ) );
		$this->assertNotSame( $alone, self::of_wpautop( '<?php ' . str_replace( ')(); }', ')( 1 ); }', $function ) ) );
		$this->assertNotSame( $alone, self::of_wpautop( "<?php if ( a() ) { $function } else { function wpautop() {} }" ) );
	}

	/**
	 * @testWith ["namespace A;"]
	 *           ["declare( strict_types = 1 );"]
	 *           ["use function A\\trim;"]
	 */
	#[TestWithJson( '["namespace A;"]' )]
	#[TestWithJson( '["declare( strict_types = 1 );"]' )]
	#[TestWithJson( '["use function A\\\\trim;"]' )]
	public function test_a_function_has_none_where_its_file_changes_what_it_means( string $prelude ): void {
		$this->assertSame( 'none', self::of_wpautop( "<?php $prelude function wpautop() {}" ) );
	}

	private static function of_wpautop( string $source ): string {
		$files = new TempDir();
		$files->write( 'wp-includes/formatting.php', $source );
		return release_in( $files->path )['wpautop()'];
	}
}
