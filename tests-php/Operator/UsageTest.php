<?php

namespace WpHtml\Tests\Operator;

use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;

/**
 * The command line of bin/wp-html-native.
 *
 * @group once
 */
#[Group( 'once' )]
final class UsageTest extends TestCase {
	public function test_help_needs_no_extension(): void {
		$this->assertStringStartsWith( 'Usage: wp-html-native scan', ( new Command( Php::plain() ) )->run( 'scan', '--help' )->output() );
	}

	public function test_misuse_is_named(): void {
		$site  = Env::wordpress();
		$cases = array(
			'Name a command'             => array( 'look', $site ),
			'scan needs a folder'        => array( 'scan' ),
			'no folder /no/such'         => array( 'scan', '/no/such' ),
			'no option --jsno'           => array( 'scan', '--jsno', $site ),
			'--json takes no value'      => array( 'scan', '--json=1', $site ),
			'--library needs a value'    => array( 'scan', $site, '--library' ),
			'scan has no option --home'  => array( 'scan', '--home=/', $site ),
			'already loads'              => array( 'scan', '--library', Env::extension(), $site ),
			'no readable index.php'      => array( 'compare', __DIR__ ),
			'a number from 6'            => array( 'compare', '--rounds=2', $site ),
			'URL without a password'     => array( 'compare', $site, 'http://admin:secret@localhost/' ),
			'shop is neither a path'     => array( 'compare', $site, 'shop' ),
		);
		foreach ( $cases as $message => $arguments ) {
			$result = ( new Command() )->run( ...$arguments );

			$this->assertSame( array( 2, '' ), array( $result->status, $result->stdout ), $message );
			$this->assertStringContainsString( $message, $result->stderr );
		}
	}

	public function test_it_works_before_the_extension_is_enabled(): void {
		$command = new Command( Php::plain() );
		$report  = $command->json( 'scan', '--library', Env::extension(), Env::wordpress() );
		$this->assertTrue( $report['sites'][0]['classes']['WP_HTML_Processor']['native'] );

		$result = $command->run( 'scan', '--library', __FILE__, Env::wordpress() );
		$this->assertSame( array( 2, '' ), array( $result->status, $result->stdout ) );
		$this->assertStringContainsString( 'does not load into PHP', $result->stderr );
	}

	public function test_compare_refuses_root(): void {
		if ( 0 !== posix_geteuid() ) {
			$this->markTestSkipped( 'The tests do not run as root.' );
		}
		$result = ( new Command() )->run( 'compare', Env::wordpress() );

		$this->assertSame( 2, $result->status );
		$this->assertStringContainsString( '--allow-root', $result->stderr );
	}
}
