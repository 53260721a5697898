<?php

namespace WpHtml\Tests\Docs;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\TempDir;

/**
 * Runs each `php` block of README.md and docs/ in a process of its own, with the extension loaded.
 *
 * A block must raise no diagnostic, and must print what the `text` or `html` block right after it shows, or else nothing.
 * A word after `php` on the fence changes how it runs: `wordpress` loads WordPress's parsers first, `phpunit` runs its
 * test class, and `excerpt` only checks its syntax.
 *
 * @group once
 */
#[Group( 'once' )]
final class ExamplesTest extends TestCase {
	public static function examples(): iterable {
		foreach ( array( ...glob( Env::root() . '/README.md' ), ...glob( Env::root() . '/docs/*.md' ) ) as $file ) {
			$page = file_get_contents( $file );
			preg_match_all( '~^( *)```php\b *(\w*)\n(.*?)^\1```$(?:\s*^\1```(?:text|html)\n(.*?)^\1```$)?~ms', $page, $blocks, PREG_SET_ORDER | PREG_OFFSET_CAPTURE );
			foreach ( $blocks as $block ) {
				$line   = 1 + substr_count( $page, "\n", 0, $block[0][1] );
				$dedent = static fn ( $text ) => preg_replace( "~^{$block[1][0]}~m", '', $text );
				$code   = preg_replace( '~^<\?php\b~', '', $dedent( $block[3][0] ) );
				yield basename( $file ) . ":$line" => array( $block[2][0], $code, $dedent( $block[4][0] ?? '' ) );
			}
		}
	}

	/** @dataProvider examples */
	#[DataProvider( 'examples' )]
	public function test_the_example_does_what_the_page_says( string $kind, string $code, string $expected ): void {
		$files = new TempDir();
		match ( $kind ) {
			''          => $this->assertSame( rtrim( $expected ), rtrim( Php::native()->run( $code )->output() ) ),
			'wordpress' => $this->assertSame( rtrim( $expected ), rtrim( Php::native()->wordpress()->run( $code )->output() ) ),
			'excerpt'   => $this->assertStringStartsWith( 'No syntax errors', Php::plain()->script( '-l', $files->write( 'excerpt.php', "<?php $code" ) )->output() ),
			'phpunit'   => $this->assertStringContainsString( $expected ?: "\nOK (", Php::native()->run_test_class( $code )->stdout ),
		};
	}
}
