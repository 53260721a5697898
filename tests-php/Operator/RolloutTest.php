<?php

namespace WpHtml\Tests\Operator;

use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\FastCgi;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;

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
}
