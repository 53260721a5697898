<?php

namespace WpHtml\Tests\Server;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\DataProviderExternal;
use PHPUnit\Framework\Attributes\Group;
use WpHtml\Harness\Support\FastCgi;
use WpHtml\Harness\Support\Php;

/** A site that uses a private member which we lack goes back to WordPress's PHP by itself. */
final class FuseTest extends ServerTestCase {
	private const READ = '( new ReflectionProperty( "WP_HTML_Processor", "state" ) )->getValue( $p )';

	/**
	 * @dataProvider \WpHtml\Tests\Server\Fleet::kinds
	 * @group once
	 */
	#[DataProviderExternal( Fleet::class, 'kinds' )]
	#[Group( 'once' )]
	public function test_under_load_the_site_recovers_in_all_workers_and_its_neighbour_stays_native( string $kind ): void {
		[ $site, $neighbour ] = array( self::site_with( self::READ ), new Tenant() );
		$site->write( 'wp-config.php', '<?php ini_set( "error_log", __DIR__ . "/debug.log" );' );
		chmod( $site->write( 'debug.log', '' ), 0666 );
		$server = Fleet::start( $kind, requests_per_worker: 10 );

		[ $first, $others ] = Fleet::load( $server, 8, $site, $neighbour );
		[ $later, $more ]   = Fleet::load( $server, 12, $site, $neighbour );

		// Only requests that had begun before the first one failed can fail too.
		$this->assertContains( array_count_values( array_column( $first, 'plugin' ) )['refused'] ?? 0, range( 1, Fleet::WORKERS ) );
		foreach ( $later as $answer ) {
			$this->assertSame( array( 'works', false, 'fuse-tripped', 'fuse-tripped' ), array( $answer['plugin'], $answer['is_native'], $answer['reason'], $answer['function'] ) );
		}
		foreach ( array( ...$others, ...$more ) as $answer ) {
			$this->assertSame( array( true, null ), array( $answer['is_native'], $answer['function'] ) );
		}
		$this->assertGreaterThan( Fleet::WORKERS, count( array_unique( array_column( array( ...$first, ...$others, ...$later, ...$more ), 'pid' ) ) ) );
		$this->assertSame(
			array(
				"the site \"$site->path/\" runs WordPress's own PHP until PHP is reloaded, because \"$site->path/plugin.php\" uses the private member"
				. " WP_HTML_Processor::\$state on line 2. To make that last, add \"$site->path/\" to wp_html_native.exclude_paths.",
			),
			Fleet::lines( $server->log() )
		);
		$this->assertSame( '', file_get_contents( "$site->path/debug.log" ) );
	}

	/**
	 * @dataProvider \WpHtml\Tests\Server\Fleet::kinds
	 * @group once
	 */
	#[DataProviderExternal( Fleet::class, 'kinds' )]
	#[Group( 'once' )]
	public function test_each_start_of_php_gives_the_site_another_chance( string $kind ): void {
		$site   = self::site_with( self::READ );
		$server = Fleet::start( $kind, requests_per_worker: 0 );

		$this->assertSame( array( 'refused', 'works' ), self::outcomes( $server, $site, $site ) );
		match ( $kind ) {
			'FPM'     => $server->reload( array( 'www' => array() ) ),
			'Apache'  => $server->restart( 'USR1' ),
			'php-cgi' => $server = Fleet::start( $kind ),
		};
		$this->assertSame( array( 'refused', 'works' ), self::outcomes( $server, $site, $site ) );
	}

	public static function uses(): array {
		return array(
			'a write'        => array( 'Closure::bind( fn () => $p->bytes_already_parsed = 2, null, "WP_HTML_Tag_Processor" )()' ),
			'a method'       => array( '( new ReflectionMethod( "WP_HTML_Tag_Processor", "skip_whitespace" ) )->invoke( $p )' ),
			'isset()'        => array( 'Closure::bind( fn () => isset( $p->state ), null, "WP_HTML_Processor" )()' ),
			'a later script' => array( 'register_shutdown_function( function () use ( $p ) { try { ' . self::READ . '; } catch ( Error ) {} } )' ),
		);
	}

	/** @dataProvider uses */
	#[DataProvider( 'uses' )]
	public function test_any_use_that_is_refused_trips_it( string $use ): void {
		$site   = self::site_with( $use );
		$server = $this->serve();

		$this->assertTrue( Tenant::read( $server->get( $site->script ) )['is_native'] );
		$answer = Tenant::read( $server->get( $site->script ) );
		$this->assertSame( array( 'works', 'fuse-tripped' ), array( $answer['plugin'], $answer['reason'] ) );
	}

	public function test_a_member_that_we_have_does_not_trip_it(): void {
		$site   = self::site_with( '( new ReflectionProperty( "WP_HTML_Tag_Processor", "token_length" ) )->getValue( $p ); print_r( $p, true )' );
		$server = $this->serve();

		$server->get( $site->script );
		$this->assertTrue( Tenant::read( $server->get( $site->script ) )['is_native'] );
	}

	public function test_it_holds_for_each_script_of_the_site_and_each_pool_of_its_user(): void {
		$site   = self::site_with( self::READ );
		$admin  = $site->write( 'wp-admin/edit.php', '<?php require dirname( __DIR__ ) . "/index.php";' );
		$server = $this->serve( array(), array( 'www' => array(), 'admin' => array() ) );

		$this->assertSame( array( 'refused' ), self::outcomes( $server, $site ) );
		$this->assertSame( 'works', Tenant::read( $server->get( $admin, pool: 'admin' ) )['plugin'] );
	}

	public function test_sites_that_share_a_wordpress_have_a_fuse_each(): void {
		$core = self::site_with( self::READ );
		$core->write( 'wp-config.php', '<?php define( "WP_CONTENT_DIR", "/srv/$_GET[site]" );' );
		$server = $this->serve();

		$answers = array_map( static fn ( $site ) => Tenant::read( $server->get( $core->script, "/?site=$site" ) )['plugin'], array( 'a', 'a', 'b', 'b' ) );
		$this->assertSame( array( 'refused', 'works', 'refused', 'works' ), $answers );
	}

	public function test_a_tenant_that_claims_anothers_folder_neither_learns_of_its_fuse_nor_trips_it(): void {
		[ $tripped, $intact, $nosy ] = array( self::site_with( self::READ ), new Tenant(), self::site_with( self::READ ) );
		$nosy->write( 'wp-config.php', '<?php define( "ABSPATH", "$_GET[folder]/" );' );
		$server = $this->serve();
		$this->assertSame( array( 'refused', 'works' ), self::outcomes( $server, $tripped, $tripped ) );

		foreach ( array( $tripped, $intact ) as $other ) {
			$this->assertSame( 'refused', Tenant::read( $server->get( $nosy->script, "/?folder=$other->path" ) )['plugin'] );
		}
		$this->assertTrue( Tenant::read( $server->get( $intact->script ) )['is_native'] );
	}

	public function test_pools_with_different_bounds_do_not_share_it(): void {
		$site   = self::site_with( self::READ );
		$server = $this->serve( array(), array( 'www' => array(), 'other' => array( 'open_basedir' => $site->path ) ) );

		$this->assertSame( array( 'refused', 'works' ), self::outcomes( $server, $site, $site ) );
		$this->assertSame( 'refused', Tenant::read( $server->get( $site->script, pool: 'other' ) )['plugin'] );
	}

	/** @group once */
	#[Group( 'once' )]
	public function test_thousands_of_tripped_sites_lose_no_fuse_and_trip_no_other(): void {
		$site = new Tenant();
		// One request is one site, and needs no more of WordPress than the file that asks the fuse.
		$script = $site->write(
			'many.php',
			'<?php define( "ABSPATH", "/srv/$_GET[site]/" ); require __DIR__ . "/wp-includes/class-wp-block-parser.php"; WpHtml\load();'
			. 'echo WpHtml\status()["WP_Block_Parser"]["reason"]; $p = WP_HTML_Processor::create_fragment( "" ); try { ' . self::READ . '; } catch ( Error ) {}'
		);
		$server = $this->serve();
		$round  = static fn () => array_count_values( array_map( static fn ( $at ) => $server->get( $script, "/?site=$at" )['body'], range( 1, 1500 ) ) );

		$this->assertSame( array( '' => 1500 ), $round() );
		$this->assertSame( array( 'fuse-tripped' => 1500 ), $round() );
	}

	public function test_a_setting_turns_it_off(): void {
		$site   = self::site_with( self::READ );
		$server = $this->serve( array( 'wp_html_native.fuse' => '0' ) );

		$this->assertSame( array( 'refused', 'refused' ), self::outcomes( $server, $site, $site ) );
		$this->assertSame( array(), Fleet::lines( $server->log() ) );
	}

	public function test_the_command_line_has_only_the_error(): void {
		$site   = self::site_with( self::READ );
		$result = Php::native()->script( $site->script );

		$this->assertSame( array( 'refused', '' ), array( Tenant::read( array( 'body' => $result->stdout ) )['plugin'], $result->stderr ) );
	}

	private static function site_with( string $use ): Tenant {
		$site = new Tenant();
		$site->write( 'plugin.php', "<?php \$p = WP_HTML_Processor::create_fragment( '<p>' );\ntry { $use; return 'works'; } catch ( Error ) { return 'refused'; }" );
		return $site;
	}

	private static function outcomes( FastCgi|Apache $server, Tenant ...$sites ): array {
		return array_map( static fn ( $site ) => Tenant::read( $server->get( $site->script ) )['plugin'], $sites );
	}
}
