<?php

namespace WpHtml\Tests\Server;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\DataProviderExternal;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\Attributes\TestWithJson;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\TempDir;

/** A setting that cannot do what it says is named, with the nearest right spelling. */
final class MisconfigurationTest extends ServerTestCase {
	private TempDir $srv;

	/** `@` stands for this folder. */
	protected function setUp(): void {
		parent::setUp();
		$this->srv = new TempDir();
		foreach ( array( 'shop', 'blog/public', 'tea, cake' ) as $site ) {
			$this->srv->write( "$site/index.php", '' );
		}
	}

	public static function mistakes(): array {
		$function = 'is no function that the extension replaces. Did you mean';
		return array(
			array( 'exclude_paths', '@/shop, @/blog', '"@/shop, @/blog", which is no folder. Only a colon separates folders. Did you mean "@/shop:@/blog"?' ),
			array( 'exclude_paths', '@/shop;@/blog', 'Did you mean "@/shop:@/blog"?' ),
			array( 'exclude_paths', '@/shop @/blog', 'Did you mean "@/shop:@/blog"?' ),
			array( 'exclude_paths', '@/shop,', 'Did you mean "@/shop"?' ),
			array( 'exclude_paths', '@/shop:@/*/public', '"@/*/public", which is a pattern. A folder stands for all sites inside it. Did you mean "@"?' ),
			array( 'exclude_paths', '*', '"*", which is a pattern. A folder stands for all sites inside it. Did you mean "/"?' ),
			array( 'exclude_paths', '@/shpo', '"@/shpo", which does not exist. Did you mean "@/shop"?' ),
			array( 'exclude_paths', '@/Blog/pubic/', 'Did you mean "@/blog/public"?' ),
			array( 'exclude_paths', '@/bakery', '"@/bakery", which does not exist.' ),
			array( 'exclude_paths', "'@/shop'", 'which does not start with a slash. Did you mean "@/shop"?' ),
			array( 'exclude_paths', '~/no-such-site', '"~/no-such-site", which does not start with a slash.' ),
			array( 'exclude_functions', 'wpautop wp_kses_post', "\"wp_kses_post\", which $function \"wp_kses\"?" ),
			array( 'exclude_functions', 'esc-url', "\"esc-url\", which $function \"esc_url\"?" ),
			array( 'exclude_functions', 'esc_url_raw()', "$function \"esc_url\"?" ),
			array( 'exclude_functions', 'wp_kses_spilt', "$function \"wp_kses_split\"?" ),
			array( 'exclude_functions', 'autoembed', "$function \"WP_Embed::autoembed\"?" ),
			array( 'exclude_functions', 'wp_kses*', "$function \"wp_kses\"?" ),
			array( 'exclude_functions', 'esc_url:esc_html', '"esc_url:esc_html", which is no function. Only commas or spaces separate functions. Did you mean "esc_url, esc_html"?' ),
			array( 'takeover', 'enabled', 'wp_html_native.takeover is "enabled", which counts as Off. Write On or Off.' ),
			array( 'exclude_path', '@/shop', 'there is no setting "wp_html_native.exclude_path". Did you mean "wp_html_native.exclude_paths"?' ),
			array( 'Take_Over', '0', 'Did you mean "wp_html_native.takeover"?' ),
		);
	}

	/** @dataProvider mistakes */
	#[DataProvider( 'mistakes' )]
	public function test_php_ri_names_it( string $name, string $value, string $ending ): void {
		$this->assertCount( 1, $problems = $this->problems_in_info( array( $name => $value ) ) );
		$this->assertStringEndsWith( $ending, $problems[0] );
	}

	public function test_right_settings_get_no_report(): void {
		$settings = array( 'exclude_paths' => '/: @/shop/ :@/tea, cake::', 'exclude_functions' => 'WPautop(), esc_url  wp_embed::autoembed,*', 'takeover' => 'Off', 'fuse' => 'yes' );

		$this->assertSame( array(), $this->problems_in_info( $settings ) );
	}

	/**
	 * @dataProvider \WpHtml\Tests\Server\Fleet::kinds
	 * @group once
	 */
	#[DataProviderExternal( Fleet::class, 'kinds' )]
	#[Group( 'once' )]
	public function test_the_log_has_each_once( string $kind ): void {
		$site = new Tenant();
		$site->write( 'wp-config.php', '<?php ini_set( "wp_html_native.exclude_functions", "esc-url, wp_autop" );' );
		$server = Fleet::start( $kind, array( 'wp_html_native.exclude_functions' => 'esc-url', 'wp-html-native.takeover' => '0' ) );

		Fleet::load( $server, 8, $site );

		$this->assertEqualsCanonicalizing( array( 'wp_html_native.takeover', 'esc_url', 'wpautop' ), preg_replace( '~.* Did you mean "(.*)"\?.*~', '$1', Fleet::lines( $server->log() ) ) );
	}

	/**
	 * @testWith [{}, {"exclude_paths": "/no/such/site"}, "has the entry \"/no/such/site\", which does not exist."]
	 *           [{}, {"releases_file": "/etc/releases.txt"}, "here, but is read only as PHP starts. Set it in php.ini."]
	 *           [{"wp_html_native.takeover": "0"}, {"takeover": "1"}, "here, but Off in php.ini"]
	 */
	#[TestWithJson( '[{}, {"exclude_paths": "/no/such/site"}, "has the entry \"/no/such/site\", which does not exist."]' )]
	#[TestWithJson( '[{}, {"releases_file": "/etc/releases.txt"}, "here, but is read only as PHP starts. Set it in php.ini."]' )]
	#[TestWithJson( '[{"wp_html_native.takeover": "0"}, {"takeover": "1"}, "here, but Off in php.ini"]' )]
	public function test_a_pools_own_value_is_checked( array $ini, array $pool, string $problem ): void {
		$site   = new Tenant();
		$server = $this->serve( $ini, array( 'www' => array(), 'own' => array( 'wp_html_native.' . key( $pool ) => current( $pool ) ) ) );

		$server->get( $site->script );
		$this->assertSame( array(), Fleet::lines( $server->log() ) );

		$server->get( $site->script, pool: 'own' );
		$server->get( $site->script, pool: 'own' );
		$this->assertCount( 1, $lines = Fleet::lines( $server->log() ) );
		$this->assertStringContainsString( $problem, $lines[0] );
	}

	/**
	 * @testWith ["takeover", "0"]
	 *           ["exclude_paths", "/"]
	 *           ["exclude_functions", "wpautop"]
	 */
	#[TestWithJson( '["takeover", "0"]' )]
	#[TestWithJson( '["exclude_paths", "/"]' )]
	#[TestWithJson( '["exclude_functions", "wpautop"]' )]
	public function test_an_ini_set_that_comes_too_late( string $name, string $value ): void {
		[ $early, $late ] = array( new Tenant(), new Tenant() );
		$early->write( 'wp-config.php', $code = "<?php ini_set( 'wp_html_native.$name', '$value' );" );
		$late->write( 'plugin.php', $code );
		$server = $this->serve();

		Fleet::load( $server, 2, $early, $late );

		$this->assertSame(
			array( "the site \"$late->path/\" changes wp_html_native.$name after WordPress has loaded, which has no effect. Move that ini_set() to the top of wp-config.php." ),
			Fleet::lines( $server->log() )
		);
	}

	public function test_a_script_learns_nothing_of_the_folders_outside_its_bounds(): void {
		$site = new Tenant();
		$site->write( 'info.php', '<?php ini_set( "wp_html_native.exclude_paths", $argv[1] ); ( new ReflectionExtension( "wp_html_native" ) )->info();' );
		$info = fn ( Php $php ) => $php->script( "$site->path/info.php", "{$this->srv->path}/shpo" )->output();

		$this->assertStringContainsString( "{$this->srv->path}/shop", $info( Php::native() ) );
		$this->assertStringNotContainsString( 'Problem', $info( Php::native()->ini( array( 'open_basedir' => $site->path ) ) ) );
	}

	/** The command line stays silent otherwise, as a cron job would mail each line. */
	private function problems_in_info( array $settings ): array {
		$ini = array();
		foreach ( $settings as $name => $value ) {
			$ini[ "wp_html_native.$name" ] = '"' . str_replace( '@', $this->srv->path, $value ) . '"';
		}
		preg_match_all( '~^Problem with a setting => (.*)~m', Php::native()->ini( $ini )->script( '--ri', 'wp_html_native' )->output(), $found );
		return str_replace( $this->srv->path, '@', $found[1] );
	}
}
