<?php

namespace WpHtml\Tests\Operator;

use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Process;
use WpHtml\Harness\Support\TempDir;

/**
 * What bin/setup does about missing packages, on systems that are imitated by the programs on the PATH.
 *
 * @group once
 */
#[Group( 'once' )]
final class SetupTest extends TestCase {
	public function test_debian_and_ubuntu_use_apt(): void {
		$this->assertStringEndsWith( "apt-get update\napt-get install --yes --no-install-recommends libclang-dev php-intl\n", self::on( array( 'apt-get' ), 'libclang-dev', 'php-intl' ) );
	}

	public function test_the_official_docker_images_get_no_php_from_apt(): void {
		$docker = array( 'apt-get', 'docker-php-ext-install' );

		$this->assertStringEndsWith( "--no-install-recommends libclang-dev\n", self::on( $docker, 'libclang-dev' ) );
		$this->assertStringEndsWith(
			"run:\n  apt-get install valgrind libicu-dev\n  docker-php-ext-install intl mysqli\n  composer global require phpunit/phpunit\n",
			self::on( $docker, 'valgrind', 'php-intl', 'php-mysql', 'phpunit' )
		);
	}

	public function test_alpine_gets_its_own_names(): void {
		$php = 'php' . PHP_MAJOR_VERSION . PHP_MINOR_VERSION;

		$this->assertStringEndsWith( "run:\n  apk add build-base clang-dev $php-dev $php-mysqli\n", self::on( array( 'apk' ), 'build-essential', 'libclang-dev', 'php8.3-dev', 'php-mysql' ) );
	}

	public function test_any_other_system_is_told_what_is_missing(): void {
		$this->assertSame( "Please install:\n  the valgrind\n", self::on( array(), 'valgrind' ) );
	}

	public function test_a_bare_machine_gets_php_before_php_is_asked_anything(): void {
		$system = self::system( 'cargo', 'dpkg-deb', 'phpdismod' );
		$php    = 'case "$*" in *PHP_EXTENSION_DIR*) echo /usr/lib/php/1 ;; *PHP_MINOR_VERSION*) echo 8.9 ;; *) echo 1 ;; esac';
		chmod( $system->write( 'packaged-php', "#!/bin/sh\n$php" ), 0755 );
		chmod( $system->write( 'apt-get', "#!/bin/sh\ncase \"\$*\" in *php-cli*) cp $system->path/packaged-php $system->path/php ;; esac" ), 0755 );
		$system->write( '.cache/themes/twentytwentyone/style.css', '' );
		foreach ( array( 'bin/setup', 'shell/common.sh', 'shell/debian.sh', 'shell/packages.sh', 'shell/wordpress.sh' ) as $script ) {
			$system->write( $script, file_get_contents( Env::root() . "/$script" ) );
		}

		$command = array( 'env', '-i', "PATH=$system->path", 'HOME=/', 'WP_HTML_WORDPRESS=/', Process::find( 'bash' ), "$system->path/bin/setup", 'ci' );
		$result  = ( new Process( $command ) )->wait();

		$this->assertSame( 0, $result->status, (string) $result );
		$this->assertMatchesRegularExpression( '~^\s*== Installing .*php-cli\s+== Installing php8\.9-dev .*php-xdebug.*\n$~D', $result->stderr );
		$this->assertStringEndsWith( "phpdismod xdebug\n", file_get_contents( "$system->path/log" ) );
	}

	/** A folder for the PATH, with some basic tools and these programs, which only note their calls in the file `log`. */
	private static function system( string ...$programs ): TempDir {
		$system = new TempDir();
		$log    = $system->write( 'log', '' );
		foreach ( $programs as $program ) {
			chmod( $system->write( $program, "#!/bin/sh\necho $program \"\$@\" >>$log" ), 0755 );
		}
		chmod( $system->write( 'sudo', "#!/bin/sh\nexec \"\$@\"" ), 0755 );
		foreach ( array( 'cp', 'dirname', 'env' ) as $tool ) {
			symlink( Process::find( $tool ), "$system->path/$tool" );
		}
		return $system;
	}

	/** What is printed, followed by the commands that were run. */
	private static function on( array $programs, string ...$packages ): string {
		$system = self::system( ...$programs );
		$script = 'set -eu; PATH=$0; source shell/common.sh; source shell/packages.sh; for name; do need "the $name" "$name" false; done; install_missing';
		$result = ( new Process( array( 'bash', '-c', $script, $system->path, ...$packages ), array( 'PHP' => PHP_BINARY ), '', Env::root() ) )->wait();
		return $result->stderr . file_get_contents( "$system->path/log" );
	}
}
