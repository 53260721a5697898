<?php

namespace WpHtml\Tests\Extension;

use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Process;
use WpHtml\Harness\Support\Result;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;
use WpHtml\Tests\Takeover\Content;

/**
 * bin/demo on a user's own file and WordPress.
 *
 * @group once
 */
#[Group( 'once' )]
final class DemoTest extends TestCase {
	public function test_on_an_unknown_wordpress_it_measures_what_is_native_and_names_the_rest(): void {
		$site  = WordPress::copy_of_code( Env::wordpress() );
		$patch = static fn ( string $file, callable $change ) => $site->write( "wp-includes/$file", $change( file_get_contents( "$site->path/wp-includes/$file" ) ) );
		$patch( 'html-api/class-wp-html-processor.php', WordPress::make_unknown( ... ) );
		$patch( 'formatting.php', Content::rename( 'wpautop', 'allblocks' ) );

		$result = self::demo( '<p>Tea <a href="/cake">and cake</a>', $site->path );

		$this->assertSame( 0, $result->status, (string) $result );
		$this->assertMatchesRegularExpression( '~not measured:\n  WP_HTML_Processor .*\n  wpautop .*\nbin/adopt~', $result->stdout );
		$this->assertMatchesRegularExpression( '~^\W*scan .*\dx.*^\W*wptexturize .*\dx~ms', $result->stdout );
		$this->assertDoesNotMatchRegularExpression( '~^\W*(tree|wpautop) .*\dx~m', $result->stdout );
	}

	public function test_a_file_with_nothing_to_measure_is_named_as_the_cause(): void {
		foreach ( array( '', " \r\n", "\u{FEFF}" ) as $content ) {
			$result = self::demo( $content );

			$this->assertSame( 1, $result->status );
			$this->assertStringContainsString( 'page.html is empty', $result->stderr );
		}
	}

	private static function demo( string $page, string ...$arguments ): Result {
		$files = new TempDir();
		$env   = array( 'PHP' => PHP_BINARY, 'WP_HTML_EXTENSION' => Env::extension() );
		return ( new Process( array( Env::root() . '/bin/demo', $files->write( 'page.html', $page ), ...$arguments ), $env ) )->wait( 600 );
	}
}
