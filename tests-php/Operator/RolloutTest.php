<?php

namespace WpHtml\Tests\Operator;

use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\FastCgi;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Process;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;
use WpHtml\Tests\Server\Apache;
use WpHtml\Tests\Server\Tenant;

/**
 * The manual's way of turning the extension on for a few sites.
 *
 * @group once
 */
#[Group( 'once' )]
final class RolloutTest extends TestCase {
	public function test_a_pool_can_lift_an_exclusion_of_all_sites(): void {
		if ( null === FastCgi::fpm() ) {
			$this->markTestSkipped( 'This PHP lacks FPM.' );
		}
		$site   = new TempDir();
		$code   = '<?php require %s; %2$s::load(); echo json_encode( %2$s::is_native( "WP_HTML_Processor" ) );';
		$script = $site->write( 'index.php', sprintf( $code, var_export( Env::root() . '/tests-php/bootstrap.php', true ), WordPress::class ) );
		$server = new FastCgi(
			Php::native()->opcache()->ini( array( 'wp_html_native.exclude_paths' => '"/"' ) ),
			array( 'other' => array(), 'chosen' => array( 'wp_html_native.exclude_paths' => '""' ) )
		);

		$this->assertSame( array( 'false', 'true', 'false' ), array_map( static fn ( $pool ) => $server->get( $script, '/', $pool )['body'], array( 'other', 'chosen', 'other' ) ) );
	}

	public function test_the_manuals_line_for_apache_lifts_it_for_one_site(): void {
		if ( null !== Apache::obstacle() ) {
			$this->markTestSkipped( Apache::obstacle() );
		}
		preg_match( '~`(php_admin_value wp_html_native[^`]+)`~', file_get_contents( Env::root() . '/docs/operating.md' ), $line );
		$other  = new Tenant();
		$chosen = new Tenant();
		$php    = Php::native()->opcache()->ini( array( 'wp_html_native.exclude_paths' => '"/"' ) );
		$server = new Apache( $php, 1, directives: "<Directory $chosen->path>\n$line[1]\n</Directory>" );

		$this->assertSame( array( false, true, false ), array_map( static fn ( $site ) => Tenant::read( $server->get( $site->script ) )['is_native'], array( $other, $chosen, $other ) ) );
		$this->assertStringNotContainsString( 'wp_html_native', $server->log() );
	}

	public function test_a_cron_job_is_exempt_although_its_script_is_in_a_shared_wordpress(): void {
		$shared = new Tenant();
		$sites  = new TempDir();
		foreach ( array( 'exempt', 'other' ) as $name ) {
			mkdir( "$sites->path/$name" );
			symlink( $shared->path, "$sites->path/$name/wp" );
		}
		$php       = Php::native()->ini( array( 'wp_html_native.exclude_paths' => "$sites->path/exempt" ) );
		$is_native = static fn ( $script, $folder ) => Tenant::read( array( 'body' => ( new Process( $php->command( $script ), cwd: "$sites->path/$folder" ) )->wait()->output() ) )['is_native'];

		$this->assertFalse( $is_native( 'wp/index.php', 'exempt' ) );
		$this->assertFalse( $is_native( "$sites->path/exempt/wp/index.php", 'other' ) );
		$this->assertTrue( $is_native( 'wp/index.php', 'other' ) );
	}
}
