<?php

namespace WpHtml\Tests\Operator;

use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Process;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;

/**
 * `wp-html-native scan` on fleets of small sites.
 *
 * @group once
 */
#[Group( 'once' )]
final class ScanTest extends TestCase {
	private const RELIANT = "<?php\n// A plugin.\n\$state = new ReflectionProperty( WP_HTML_Processor::class, 'state' );\n";

	private TempDir $fleet;
	private string $top;

	protected function setUp(): void {
		$this->fleet = new TempDir();
		$this->top   = $this->fleet->path;
	}

	public function test_it_says_what_the_takeover_does(): void {
		$known   = WordPress::copy();
		$patched = WordPress::copy( array( 'html-api/class-wp-html-open-elements.php' => WordPress::make_unknown( ... ) ) );
		$report  = ( new Command() )->json( 'scan', $known->path, $patched->path );
		$outcome = static fn ( array $rows ) => array_map( static fn ( $row ) => array( $row['native'], $row['reason'], $row['file'] ), array_filter( $rows, static fn ( $row ) => 'not-loaded' !== $row['reason'] ) );

		$this->assertSame( array( 1, array( 'ok', 'falls-back' ) ), array( $report['exit'], array_column( $report['sites'], 'result' ) ) );
		foreach ( $report['sites'] as $site ) {
			$php = Php::native()->wordpress( $site['path'] );
			$this->assertSame( $outcome( $php->call( 'WpHtml\status' ) ), $outcome( $site['classes'] ) );
			$this->assertSame( $outcome( $php->call( 'WpHtml\function_status' ) ), $outcome( $site['functions'] ) );
		}
		$this->assertMatchesRegularExpression(
			'~^falls-back +\d.*\n +Not native: WP_HTML_Processor\b.* does not know the code in \S+open-elements\.php\.~m',
			( new Command() )->run( 'scan', $patched->path )->stdout
		);
	}

	public function test_it_finds_each_layout_and_gives_the_line_to_use(): void {
		$this->site( 'above', 'above/public' );
		$this->fleet->write( 'above/public/wp-content/themes/t/functions.php', self::RELIANT );
		$this->site( 'bedrock/web', 'bedrock/web/wp' );
		$this->fleet->write( 'bedrock/composer.json', '{}' );
		$this->fleet->write( 'bedrock/vendor/library/a.php', self::RELIANT );
		$this->site( 'clean' );
		$this->fleet->write( 'clean/wp-content/plugins/p/tests/a.php', self::RELIANT );
		$this->site( 'clean/staging' );
		$this->fleet->write( 'clean/staging/wp-content/mu-plugins/a.php', self::RELIANT );
		$this->fleet->write( 'named/index.php', "<?php require '" . Env::wordpress() . "/wp-blog-header.php';" );
		$this->fleet->write( 'named/wp-config.php', "<?php define( 'WP_CONTENT_DIR', dirname( __DIR__ ) . '/content' );" );
		$this->fleet->write( 'content/plugins/a.php', self::RELIANT );
		$this->site( $odd = 'the "odd" ${one}' );
		symlink( "$this->top/content", "$this->top/$odd/wp-content" );
		symlink( "$this->top/clean", "$this->top/www" );

		$report   = ( new Command() )->json( 'scan', $this->top );
		$expected = preg_filter( '~^~', "$this->top/", array( 'above', 'bedrock/web', 'named', $odd, 'clean/staging' ) );

		$this->assertSame( array( 1, $expected, array() ), array( $report['exit'], $report['exclude_paths'], $report['passed_over'] ) );
		$this->assertCount( 6, $report['sites'] );
		$this->assertSame( array( 'wp_html_native.exclude_paths' => implode( ':', $expected ) ), parse_ini_string( $report['ini'] ) );

		$table = ( new Command() )->run( 'scan', $this->top )->stdout;
		$this->assertStringContainsString( "\n    public/wp-content/themes/t/functions.php:3 uses the private WP_HTML_Processor::\$state\n", $table );
		$this->assertStringEndsWith( "\n{$report['ini']}\n", $table );

		$exempting = new Command( Php::native()->ini( array( 'wp_html_native.exclude_paths' => explode( ' = ', $report['ini'] )[1] ) ) );
		$again     = $exempting->json( 'scan', $this->top );
		$this->assertSame( array( 0, $report['ini'] ), array( $again['exit'], $again['ini'] ) );
	}

	public function test_it_finds_the_plugins_wherever_the_configuration_puts_them(): void {
		$configs = array(
			'levels'       => "define( 'WP_CONTENT_DIR', dirname( __FILE__, 3 ) . '/content' );",
			'realpath'     => "define( 'WP_CONTENT_DIR', realpath( __DIR__ . '/../../content' ) );",
			'abspath'      => "define( 'WP_CONTENT_DIR', ABSPATH . '../../content' );",
			'variable'     => '$top = dirname( dirname( __DIR__ ) ); $top .= DIRECTORY_SEPARATOR; define( "WP_CONTENT_DIR", "{$top}content" );',
			'const'        => "const TOP = __DIR__ . '/../..', WP_CONTENT_DIR = TOP . '/content';",
			'spelling'     => "\\DEFINE (\r\n 'WP_PLUGIN_DIR' /* here */, '$this->top/content/plugins' );",
			'branches'     => "define( 'WPMU_PLUGIN_DIR', getenv( 'LOCAL' ) ? '/no/such/folder' : '$this->top/content' );",
			'included'     => "require_once( __DIR__ . '/../../config/paths.php' );",
			'environments' => "require '$this->top/config/' . getenv( 'STAGE' ) . '.php';",
			'bedrock'      => "Config::define( 'APP', '/content' ); Config::define( 'WP_CONTENT_DIR', dirname( __DIR__, 2 ) . Config::get( 'APP' ) );",
			'long'         => str_repeat( "// A line.\n", 10000 ) . "define( 'WP_CONTENT_DIR', '$this->top/content' );",
		);
		$this->fleet->write( 'config/paths.php', "<?php define( 'WP_CONTENT_DIR', dirname( __DIR__ ) . '/content' ); include __FILE__;" );

		$this->assertEquals( array_fill_keys( array_keys( $configs ), array( 'must-exempt', '' ) ), $this->scan_configs( $configs ) );
	}

	public function test_a_site_whose_plugins_may_be_elsewhere_is_incomplete(): void {
		$cases    = array(
			'getenv'   => array( "define( 'WP_CONTENT_DIR', getenv( 'CONTENT' ) ?: __DIR__ . '/wp-content' );", 'where WP_CONTENT_DIR is' ),
			'server'   => array( "define( 'WP_PLUGIN_DIR', \$_SERVER['DOCUMENT_ROOT'] . '/../plugins' );", 'where WP_PLUGIN_DIR is' ),
			'library'  => array( "Settings::set( 'WP_CONTENT_DIR', folder() );", 'where WP_CONTENT_DIR is' ),
			'doubling' => array( '$a = "/a";' . str_repeat( '$a .= $a;', 100 ) . 'define( "WP_CONTENT_DIR", $a );', 'where WP_CONTENT_DIR is' ),
			'missing'  => array( "define( 'WP_CONTENT_DIR', '/no/such/folder' );", '/no/such/folder, is missing' ),
			'include'  => array( "require getenv( 'CONFIG' );", 'Line 1 includes a file' ),
			'loop'     => array( 'foreach ( $_ENV as $name => $value ) { define( $name, $value ); }', 'defines a constant' ),
			'eval'     => array( "eval( getenv( 'MORE' ) );", 'eval()' ),
			'broken'   => array( 'define( ;', 'cannot parse' ),
		);
		$outcomes = $this->scan_configs( array_map( static fn ( $case ) => $case[0], $cases ) );

		foreach ( $cases as $name => [ , $problem ] ) {
			$this->assertSame( 'incomplete', $outcomes[ $name ][0], $name );
			$this->assertStringContainsString( $problem, $outcomes[ $name ][1], $name );
		}
	}

	public function test_an_ordinary_configuration_raises_no_doubt(): void {
		$configs = array(
			'sample'   => substr( file_get_contents( Env::wordpress() . '/wp-config-sample.php' ), strlen( '<?php' ) ),
			'comment'  => "// define( 'WP_CONTENT_DIR', '$this->top/content' );",
			'optional' => "if ( is_file( __DIR__ . '/local.php' ) ) { include __DIR__ . '/local.php'; } define( 'WPMU_PLUGIN_DIR', __DIR__ . '/none' );",
			'database' => 'foreach ( array( "NAME", "USER" ) as $key ) { define( "DB_$key", getenv( $key ) ); }',
			'composer' => "require '$this->top/vendor/autoload.php';",
		);
		$this->fleet->write( 'vendor/autoload.php', '<?php require $file;' );
		$this->fleet->write( 'vendor/composer/installed.json', '{}' );

		$this->assertEquals( array_fill_keys( array_keys( $configs ), array( 'ok', '' ) ), $this->scan_configs( $configs ) );
	}

	public function test_a_configuration_above_the_scanned_folder_counts_and_so_does_finding_no_plugins(): void {
		$this->site( 'a', 'a/public' );
		$this->fleet->write( 'a/wp-config.php', "<?php define( 'WP_CONTENT_DIR', __DIR__ . '/content' );" );
		$this->fleet->write( 'a/content/plugins/a.php', self::RELIANT );
		$this->site( 'b' );

		$this->assertSame( array( 'must-exempt', 'incomplete' ), array_column( ( new Command() )->json( 'scan', "$this->top/a/public", "$this->top/b" )['sites'], 'result' ) );
	}

	public function test_it_gives_the_real_list_whatever_the_setting_holds(): void {
		foreach ( array( 'clean' => '<?php', 'listed' => '<?php', 'reliant' => self::RELIANT ) as $name => $plugin ) {
			$this->site( $name );
			$this->fleet->write( "$name/wp-content/plugins/a.php", $plugin );
		}
		foreach ( array( '/', $this->top, "$this->top/clean, $this->top/reliant", "$this->top/*", 'reliant' ) as $entry ) {
			$command = new Command( Php::native()->ini( array( 'wp_html_native.exclude_paths' => "\"$entry:$this->top/listed:/on/another/server\"" ) ) );
			$report  = $command->json( 'scan', $this->top );

			$this->assertSame( array( 'ok', 'exempt', 'must-exempt' ), array_column( $report['sites'], 'result' ), $entry );
			$this->assertSame( array( "$this->top/listed", '/on/another/server', "$this->top/reliant" ), $report['exclude_paths'] );
			$this->assertSame( array( $entry ), array_column( $report['left_out'], 'entry' ) );
		}
	}

	public function test_it_follows_subclasses_across_files(): void {
		$this->fleet->write( 'z.php', '<?php namespace P; class Base extends \WP_HTML_Processor {}' );
		$this->fleet->write( 'y.php', '<?php namespace Q; use P\Base as B; class Walker extends B {}' );
		$this->fleet->write( 'a.php', '<?php use Q\{Other, Walker}; function f( Walker $w, Other $o ) { return array( clone $o,' . "\n" . 'clone $w ); }' );
		$report = ( new Command() )->json( 'scan', $this->top );

		$this->assertSame( array( array( 'file' => "$this->top/a.php", 'line' => 2, 'difference' => 'clones a WP_HTML_Processor' ) ), $report['sites'][0]['findings'] );
		$this->assertSame( array( 1, array() ), array( $report['exit'], $report['exclude_paths'] ) );
	}

	public function test_it_reads_files_as_people_save_them_and_runs_none(): void {
		$files = array(
			'bom.php'     => "\u{FEFF}" . self::RELIANT,
			'cr.php'      => strtr( self::RELIANT, "\n", "\r" ),
			'crlf.PHP'    => str_replace( "\n", "\r\n", self::RELIANT ),
			'latin-1.inc' => str_replace( 'A plugin', "Caf\xE9", self::RELIANT ),
			'runs.php'    => self::RELIANT . "touch( '$this->top/ran' );",
			'short.php'   => str_replace( '<?php', '<?', self::RELIANT ),
			"\xFF\e[2J.php" => self::RELIANT,
		);
		array_map( $this->fleet->write( ... ), array_keys( $files ), $files );
		$command = new Command( Php::native()->ini( array( 'short_open_tag' => '0' ) ) );

		$this->assertSame( array_fill( 0, count( $files ), 3 ), array_column( $command->json( 'scan', $this->top )['sites'][0]['findings'], 'line' ) );
		$this->assertStringContainsString( '\377\033[2J.php:3', $command->run( 'scan', $this->top )->stdout );
		$this->assertFileDoesNotExist( "$this->top/ran" );
	}

	public function test_what_cannot_be_read_is_reported_and_passed_over(): void {
		$this->site( 'site' );
		$plugins = dirname( $this->fleet->write( 'site/wp-content/plugins/z.php', self::RELIANT ) );
		file_put_contents( "$plugins/broken.php", self::RELIANT . 'function (' );
		file_put_contents( "$plugins/data.php", '<?php ' . str_repeat( ' ', 5 << 20 ) );
		file_put_contents( "$plugins/huge.php", '<?php ' . str_repeat( ' ', 5 << 20 ) . 'new WP_Block_Parser();' );
		posix_mkfifo( "$plugins/pipe.php", 0600 );
		symlink( '..', "$plugins/loop" );
		symlink( 'self', "$plugins/self" );
		touch( "$plugins/secret.php" );
		chmod( "$plugins/secret.php", 0 );
		mkdir( "$this->top/locked", 0 );

		// Root reads everything, unless it gives up that right.
		$wrapper = 0 === posix_geteuid() ? array( Process::find( 'setpriv' ) ?? $this->markTestSkipped( 'setpriv is not installed.' ), '--bounding-set=-dac_override,-dac_read_search', '--inh-caps=-all' ) : array();
		$report  = ( new Command( null, $wrapper ) )->json( 'scan', $this->top );
		rmdir( "$this->top/locked" );
		$problems = array_column( $report['sites'][0]['passed_over'], 'problem', 'file' );

		$this->assertSame( array( "$this->top/locked" ), array_column( $report['passed_over'], 'file' ) );
		$this->assertSame( array( 'broken.php', 'huge.php', 'loop', 'secret.php', 'self' ), array_map( 'basename', array_keys( $problems ) ) );
		$this->assertStringContainsString( 'cannot parse line 4', $problems[ "$plugins/broken.php" ] );
		$this->assertSame( array( "$plugins/z.php" ), array_column( $report['sites'][0]['findings'], 'file' ) );
	}

	public function test_sites_that_the_setting_cannot_help_get_advice(): void {
		$this->site( 'host:8080' );
		$this->fleet->write( 'host:8080/wp-content/a.php', self::RELIANT );
		$this->fleet->write( 'old/wp-includes/version.php', "<?php \$wp_version = '5.9.3';" );
		$this->fleet->write( 'stray/wp-config.php', '<?php' );
		$this->fleet->write( 'stray/content/a.php', self::RELIANT );
		$result = ( new Command() )->run( 'scan', $this->top );

		$this->assertSame( array( 1, '' ), array( $result->status, $result->stderr ) );
		$this->assertMatchesRegularExpression( '~cannot hold this path.*5\.9\.3.*WordPress 6\.8 or later.*stray/wp-config.php: .* cannot be found.*exclude_paths = "[^:]+/stray"~s', $result->stdout );
	}

	public function test_an_empty_folder_is_no_clean_bill(): void {
		$result = ( new Command() )->run( 'scan', $this->top );

		$this->assertSame( 1, $result->status );
		$this->assertStringContainsString( 'No WordPress', $result->stdout );
	}

	/** Each site's result and problems. All have an empty wp-content, and a plugin that needs attention lies outside them. */
	private function scan_configs( array $configs ): array {
		$this->fleet->write( 'content/plugins/a.php', self::RELIANT );
		foreach ( $configs as $name => $code ) {
			$this->site( "sites/$name" );
			$this->fleet->write( "sites/$name/wp-config.php", "<?php $code" );
			$this->fleet->write( "sites/$name/wp-content/index.php", '<?php' );
		}
		$outcomes = array();
		foreach ( ( new Command() )->json( 'scan', "$this->top/sites" )['sites'] as $site ) {
			$outcomes[ basename( $site['path'] ) ] = array( $site['result'], implode( ' ', array_column( $site['passed_over'], 'problem' ) ) );
		}
		return $outcomes;
	}

	/** A site that shares the tests' WordPress. */
	private function site( string $folder, ?string $core = null ): void {
		$this->fleet->write( "$folder/wp-config.php", '<?php' );
		symlink( Env::wordpress() . '/wp-includes', dirname( $this->fleet->write( ( $core ?? $folder ) . '/wp-load.php', '<?php' ) ) . '/wp-includes' );
	}
}
