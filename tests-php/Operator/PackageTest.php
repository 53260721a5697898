<?php

namespace WpHtml\Tests\Operator;

use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\FastCgi;
use WpHtml\Harness\Support\Process;
use WpHtml\Harness\Support\Result;
use WpHtml\Harness\Support\TempDir;

/**
 * The life of the .deb, with the real dpkg and PHP's real helper scripts. They run on overlays in a private mount
 * namespace, so the system stays as it is.
 *
 * @group once
 */
#[Group( 'once' )]
final class PackageTest extends TestCase {
	/** The policy keeps dpkg from restarting a real PHP-FPM. */
	private const ON_OVERLAYS = <<<'SH'
		set -e
		for top in etc usr var run; do
			mkdir -p "$0/$top" "$0/work-$top"
			mount -t overlay overlay -o "lowerdir=/$top,upperdir=$0/$top,workdir=$0/work-$top" "/$top"
		done
		printf '#!/bin/sh\nexit 101\n' >/usr/sbin/policy-rc.d
		chmod +x /usr/sbin/policy-rc.d
		export PATH=/usr/sbin:/usr/bin:/sbin:/bin
		exec "$@"
		SH;

	private const VERSION = PHP_MAJOR_VERSION . '.' . PHP_MINOR_VERSION;
	private const PACKAGE = 'php' . self::VERSION . '-wp-html-native';
	private const INI     = '/etc/php/' . self::VERSION . '/mods-available/wp_html_native.ini';

	private TempDir $files;

	protected function setUp(): void {
		$this->files = new TempDir();
		$obstacle    = match ( true ) {
			'/usr/bin/php' . self::VERSION !== PHP_BINARY || null === Process::find( 'dpkg-shlibdeps' ) => "This is not Debian's PHP.",
			is_file( self::INI )                                                                        => 'The extension is installed here.',
			0 !== posix_geteuid() || 0 !== $this->execute( 'true' )->status                             => 'Overlays cannot be mounted here.',
			default => null,
		};
		if ( null !== $obstacle ) {
			$this->markTestSkipped( $obstacle );
		}
	}

	public function test_it_installs_works_upgrades_and_leaves_nothing_behind(): void {
		$this->dpkg( '--install', $this->build( '0.1.0-1' ) );
		$this->assertTrue( $this->is_loaded() );
		$this->assertFileDoesNotExist( self::INI, 'The real system has it.' );
		$this->assertMatchesRegularExpression( '~^php-common, phpapi-\d{8}, .*libc6 \(>= ~', $this->execute( 'dpkg-query', '--show', '--showformat=${Depends}', self::PACKAGE )->output() );
		$this->assertSame( 'Notices', $this->execute( 'cat', '/usr/share/doc/' . self::PACKAGE . '/THIRD-PARTY.yml' )->output() );

		$job = 'require $argv[1]; WpHtml\Harness\Support\WordPress::load(); WpHtml\Harness\Support\WordPress::require_native( "WP_HTML_Processor" ); echo WP_HTML_Processor::normalize( "<P>a" );';
		$this->assertSame( '<p>a</p>', $this->execute( PHP_BINARY, '-r', $job, Env::root() . '/tests-php/bootstrap.php' )->output() );
		$this->assertStringContainsString( 'Scanned 1 site: 1 ok', $this->execute( 'wp-html-native', 'scan', Env::wordpress() )->output() );
		$this->assertStringContainsString( 'belongs to a package', $this->execute( Env::root() . '/bin/install', '--php', PHP_BINARY, '--undo' )->stderr );

		// An upgrade keeps the operator's settings, and the decision to have the module off.
		$this->execute( 'sh', '-c', 'echo wp_html_native.exclude_paths=/srv/a >>' . self::INI . '; phpdismod -s cli wp_html_native' )->output();
		$this->dpkg( '--install', $this->build( '0.1.0-2' ) );
		$this->assertFalse( $this->is_loaded() );
		$this->assertStringEndsWith( "\"/srv/a\"\n", $this->execute( 'sh', '-c', 'phpenmod wp_html_native; wp-html-native scan "$0"', Env::wordpress() )->output() );

		$this->dpkg( '--remove', self::PACKAGE );
		$this->assertFalse( $this->is_loaded() );
		$this->assertSame( 0, $this->execute( 'test', '-f', self::INI )->status );

		$this->dpkg( '--purge', self::PACKAGE );
		$left = new Process( array( 'find', 'etc', 'usr', 'var', '-name', '*wp?html?native*' ), cwd: $this->files->path );
		$this->assertSame( '', $left->wait()->output() );
	}

	public function test_it_is_enabled_where_an_earlier_installation_was_removed(): void {
		$install = array( Env::root() . '/bin/install', '--php', PHP_BINARY );
		$this->assertSame( 0, $this->execute( ...$install, ...array( '--library', Env::extension() ) )->status );
		$this->assertTrue( $this->is_loaded() );
		$this->assertSame( 0, $this->execute( ...$install, ...array( '--undo' ) )->status );
		$this->assertFalse( $this->is_loaded() );

		$this->dpkg( '--install', $package = $this->build( '0.1.0-1' ) );
		$this->assertTrue( $this->is_loaded() );

		$this->dpkg( '--remove', self::PACKAGE );
		$this->dpkg( '--install', $package );
		$this->assertTrue( $this->is_loaded() );
	}

	public function test_the_manuals_exemption_holds_for_each_of_phps_programs(): void {
		preg_match( '~```sh\n(echo .*?)```~s', file_get_contents( Env::root() . '/docs/operating.md' ), $block );
		$this->execute( 'sh', '-c', strtr( $block[1], array( 'sudo ' => '', '8.2' => self::VERSION, '/srv/sites/lab' => Env::wordpress() ) ) )->output();
		$this->dpkg( '--install', $this->build( '0.1.0-1' ) );

		$job     = 'require $argv[1]; WpHtml\Harness\Support\WordPress::load(); echo WpHtml\status()["WP_HTML_Processor"]["reason"];';
		$folders = glob( '/etc/php/' . self::VERSION . '/*/conf.d' );
		$reason  = fn ( $folder ) => $this->execute( 'env', "PHP_INI_SCAN_DIR=$folder", PHP_BINARY, '-r', $job, Env::root() . '/tests-php/bootstrap.php' )->output();
		$this->assertContains( '/etc/php/' . self::VERSION . '/cli/conf.d', $folders );
		$this->assertSame( array_fill( 0, count( $folders ), 'excluded' ), array_map( $reason, $folders ) );
	}

	public function test_the_servers_are_restarted_when_the_module_comes_and_goes(): void {
		$calls = $this->files->write( 'calls', '' );
		$spy   = $this->files->write( 'spy', "#!/bin/sh\necho \"\$*\" >>$calls\n" );
		$this->execute( 'install', $spy, '/usr/sbin/invoke-rc.d' )->output();
		$this->execute( 'install', '-D', '/dev/null', '/etc/apache2/mods-enabled/php' . self::VERSION . '.load' )->output();

		foreach ( array( '--install' => $this->build( '0.1.0-1' ), '--remove' => self::PACKAGE ) as $action => $package ) {
			file_put_contents( $calls, '' );
			$this->dpkg( $action, $package );
			$this->assertStringContainsString( "apache2 restart\n", file_get_contents( $calls ), $action );
			$this->assertSame( null !== FastCgi::fpm(), str_contains( file_get_contents( $calls ), "-fpm restart\n" ), $action );
		}
	}

	private function build( string $version ): string {
		$command = array( Env::root() . '/packaging/make-deb', Env::extension(), $this->files->write( 'notices', 'Notices' ), $version, $this->files->path );
		return trim( ( new Process( $command, array( 'PHP' => PHP_BINARY ) ) )->wait( 600 )->output() );
	}

	private function dpkg( string ...$arguments ): void {
		$result = $this->execute( 'dpkg', '--force-unsafe-io', ...$arguments );
		$this->assertSame( 0, $result->status, (string) $result );
	}

	/** Throws if PHP complains, as it does of a line that loads a missing library. */
	private function is_loaded(): bool {
		return '1' === $this->execute( PHP_BINARY, '-r', 'echo extension_loaded( "wp_html_native" );' )->output();
	}

	private function execute( string ...$command ): Result {
		$unshare = array( 'unshare', '--mount', '--propagation=private', 'sh', '-c', self::ON_OVERLAYS, $this->files->path );
		return ( new Process( array( ...$unshare, ...$command ) ) )->wait( 600 );
	}
}
