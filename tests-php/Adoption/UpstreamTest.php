<?php

namespace WpHtml\Tests\Adoption;

use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\MariaDb;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Result;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;

/**
 * The comparison of WordPress's own tests, on a made-up checkout with the same layout.
 *
 * @group once
 */
#[Group( 'once' )]
final class UpstreamTest extends TestCase {
	private const TESTS = <<<'PHP'
		<?php
		/** @group kses */
		#[PHPUnit\Framework\Attributes\Group( 'kses' )]
		class MadeUpTest extends PHPUnit\Framework\TestCase {
			public function test_same() { $this->assertSame( '<b>a</b>', wp_kses_post( '<b onclick=a>a</b>' ) ); }
			public function test_database() { $this->assertTrue( ( new mysqli( 'localhost', DB_USER, DB_PASSWORD, DB_NAME, null, substr( DB_HOST, 10 ) ) )->query( 'CREATE TABLE t ( a INT )' ) ); }
			public function test_fails_anyway() { $this->fail( "\xFF\x01" . uniqid() ); }
			public function test_other() { $this->assertFalse( getenv( 'MADE_UP_DIFFERENCE' ) && extension_loaded( 'wp_html_native' ), 'Noticed.' ); }
		}
		PHP;

	private TempDir $checkout;
	private TempDir $wordpress;

	protected function setUp(): void {
		null === MariaDb::obstacle() || $this->markTestSkipped( MariaDb::obstacle() );
		$this->checkout = new TempDir();
		$this->checkout->write( 'vendor/yoast/phpunit-polyfills/composer.json', '{}' );
		$this->checkout->write( 'phpunit.xml.dist', '<phpunit bootstrap="tests/phpunit/includes/bootstrap.php"><testsuites><testsuite name="a"><directory>tests/phpunit/tests</directory></testsuite></testsuites></phpunit>' );
		$this->checkout->write( 'tests/phpunit/tests/MadeUpTest.php', self::TESTS );
		$this->checkout->write(
			'tests/phpunit/includes/bootstrap.php',
			sprintf( '<?php require "wp-tests-config.php"; require %s; @%s::load( ABSPATH );', var_export( Env::root() . '/harness/autoload.php', true ), WordPress::class )
		);
		$this->wordpress = WordPress::copy_of_code( Env::wordpress() );
		$this->wordpress->write( 'index.php', '' );
	}

	public function test_a_test_that_fails_on_both_sides_is_no_difference(): void {
		$output = $this->execute( false, 'upstream.php', $this->checkout->path )->output();

		$this->assertSame( 2, substr_count( $output, '4 tests, 1 failed, 3 passed' ) );
		$this->assertStringEndsWith( "\n0 tests differ.\n", $output );
	}

	public function test_a_test_that_the_extension_changes_keeps_a_release_from_being_recorded(): void {
		$this->wordpress->write( 'wp-includes/version.php', "<?php\n\$wp_version = '99.0';" );

		$result = $this->execute( true, 'adopt.php', '--to', "{$this->checkout->path}/list", '--upstream', $this->checkout->path, $this->wordpress->path );

		$this->assertSame( 1, $result->status );
		$this->assertMatchesRegularExpression( '~^MadeUpTest::test_other passed without the extension, and failed with it\..*Noticed\..*^1 tests differ~ms', $result->stdout );
		$this->assertFileDoesNotExist( "{$this->checkout->path}/list" );
	}

	private function execute( bool $differs, string $script, string ...$arguments ): Result {
		$env = array( 'WP_HTML_EXTENSION' => Env::extension(), 'WP_HTML_WORDPRESS' => $this->wordpress->path, 'MADE_UP_DIFFERENCE' => (int) $differs );
		return Php::plain()->env( $env )->start( Env::root() . "/harness/$script", ...$arguments )->wait( 600 );
	}
}
