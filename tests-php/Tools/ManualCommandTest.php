<?php

namespace WpHtml\Tests\Tools;

use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Process;
use WpHtml\Harness\Support\TempDir;

/** @group once */
#[Group( 'once' )]
final class ManualCommandTest extends TestCase {
	private const TEST = <<<'PHP'
		<?php
		class CardTest extends PHPUnit\Framework\TestCase {
			use WpHtml\PHPUnit\AssertsHtml;

			/** @runInSeparateProcess */
			#[PHPUnit\Framework\Attributes\RunInSeparateProcess]
			public function test_the_card(): void {
				$this->assertEqualHTML( '<p>a</p>', '<P>a' );
			}
		}
		PHP;

	public function test_the_phpunit_command_reaches_a_test_in_a_separate_process(): void {
		preg_match( '~^```sh\n([^`]*vendor/bin/phpunit)\n```~m', file_get_contents( Env::root() . '/docs/tools.md' ), $block );
		$phpunit = Process::find( 'phpunit' );
		$php     = Php::plain()->ini( array( 'include_path' => dirname( realpath( $phpunit ), 2 ) . '/share/php', 'error_reporting' => E_ALL & ~E_DEPRECATED ) );
		$project = new TempDir();
		$project->write( 'CardTest.php', self::TEST );
		$project->write( 'php.ini', $php->as_ini() );
		$script = strtr(
			$block[1],
			array(
				'/path/to/libwp_html_native.so' => Env::extension(),
				// The system's own folder could hold an installed copy of the extension.
				'PHP_INI_SCAN_DIR=:'            => 'PHPRC="$PWD" PHP_INI_SCAN_DIR=',
				'vendor/bin/phpunit'            => escapeshellarg( PHP_BINARY ) . ' ' . escapeshellarg( $phpunit ) . ' --no-configuration CardTest.php',
			)
		);
		$result = ( new Process( array( 'sh', '-ec', "cd \"\$0\"\n$script", $project->path ) ) )->wait();

		$this->assertStringContainsString( "\nOK (1 test", $result->stdout, $result->stderr );
	}
}
