<?php

namespace WpHtml\Tests\Operator;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Site;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;

/**
 * `wp-html-native compare` on a real site.
 *
 * @group once
 */
#[Group( 'once' )]
final class CompareTest extends TestCase {
	private const POST = '<!-- wp:heading --><h2>"Tea" -- for two</h2><!-- /wp:heading --><!-- wp:paragraph --><p>And <b>biscuits</b> :)</p><!-- /wp:paragraph -->';

	/** Keeps the usual pages quick, gives them some noise, and notes each request. */
	private const NOISY = <<<'PHP'
		add_filter( 'template_include', fn () => ! printf( '<p id="%s" data-nonce="%s">%s</p>%s', wp_generate_uuid4(), wp_generate_password(), microtime(), apply_filters( 'the_content', get_post()->post_content ) ) );
		add_action( 'init', fn () => file_put_contents( ABSPATH . 'requests', json_encode( array( $_SERVER['REQUEST_METHOD'], $_COOKIE, get_current_user_id() ) ) . "\n", FILE_APPEND ) );
		PHP;

	/** Quick pages that do as their query says. */
	private const ODD = <<<'PHP'
		add_action( 'muplugins_loaded', function () {
			$is_native = WpHtml\status()['WP_HTML_Processor']['native'];
			$side      = $is_native ? 'native' : 'plain';
			match ( $_GET['do'] ?? '' ) {
				''         => null,
				'reflect'  => print '<p>' . uniqid() . ' documented: ' . json_encode( (bool) ( new ReflectionMethod( 'WP_HTML_Processor::next_tag' ) )->getDocComment() ) . '</p>',
				'log'      => error_log( $is_native ? 'Only native' : 'Only plain' ) && error_log( 'Both, in ' . hrtime( true ) ),
				'die'      => $is_native && posix_kill( getmypid(), 9 ),
				'sign'     => file_put_contents( ABSPATH . 'servers', getmypid() . "\n", FILE_APPEND ) && usleep( 50000 ),
				'fail'     => http_response_code( 503 ),
				'leave'    => header( 'Location: https://elsewhere.invalid/' ),
				'redirect' => header( 'Location: /?do=echo' ),
				'move'     => header( 'Location: /?do=echo', true, 301 ),
				'flicker'  => $is_native && file_put_contents( ABSPATH . 'turns', '.', FILE_APPEND ) && http_response_code( filesize( ABSPATH . 'turns' ) % 2 ? 200 : 500 ),
				'cache'    => array( get_transient( 'box' ) || set_transient( 'box', $side ), print get_transient( 'box' ) ),
				'store'    => array( add_option( 'box', $side ), print get_option( 'box', $side ) ),
				'decline'  => array( add_filter( 'block_parser_class', fn ( $class ) => $class ), print filter_block_content( 'a' ) . @esc_html( array() ) ),
				'script'   => http_response_code( basename( $_SERVER['SCRIPT_FILENAME'] ) === $_GET['is'] && $_SERVER['PHP_SELF'] === $_GET['self'] ? 200 : 400 ),
				'echo'     => header( 'X-Own: ' . home_url( $_SERVER['REQUEST_URI'] ), true, is_ssl() ? 202 : 200 ),
			};
			isset( $_GET['do'] ) && exit;
		} );
		PHP;

	private static ?Site $site = null;

	protected function setUp(): void {
		if ( null !== Site::obstacle() ) {
			$this->markTestSkipped( Site::obstacle() );
		}
		self::$site ??= new Site( null, array_fill_keys( array( 'tea', 'milk', 'sugar' ), self::POST ) );
		self::$site->add_plugin( 'noisy', self::NOISY );
		self::$site->add_plugin( 'odd', self::ODD );
	}

	public static function tearDownAfterClass(): void {
		self::$site = null;
	}

	public function test_a_noisy_site_is_the_same(): void {
		$command = new Command( Php::plain()->opcache() );
		$report  = $command->json( ...self::arguments( '--library', Env::extension() ) );

		$this->assertSame( array( 0, 'same', array() ), array( $report['exit'], $report['result'], $report['logged'] ), json_encode( $report['pages'] ) );
		$this->assertSame( array_fill( 0, 6, 200 ), array_column( $report['pages'], 'status' ) );
		$this->assertMatchesRegularExpression( '~^http://localhost/ (\S+/[\w-]+/ ){3}\S+/feed/ \S+/wp-json/wp/v2/posts$~', implode( ' ', array_column( $report['pages'], 'url' ) ) );
		$this->assertTrue( $report['classes']['WP_HTML_Tag_Processor']['native'] );
		$this->assertLessThan( $report['cpu']['saved_percent_high'], $report['cpu']['saved_percent_low'] );
		$this->assertSame( array( '["GET",[],0]' ), array_values( array_unique( file( self::$site->path . '/requests', FILE_IGNORE_NEW_LINES ) ) ) );
		$this->assertSame( array(), glob( $command->temp() . '/*' ) );
	}

	public function test_a_plugin_that_behaves_differently_is_caught(): void {
		$result = self::command()->run( ...self::arguments( '/?do=reflect', '/?do=log' ) );

		$this->assertSame( array( 1, '' ), array( $result->status, $result->stderr ) );
		$this->assertMatchesRegularExpression( '~^differs .*do=reflect\n.*Line \d+.*\n +- .*documented: true</p>\n +\+ .*documented: false</p>\nsame .*do=log$~m', $result->stdout );
		$this->assertSame( array( 'Logged only with the takeover: Only native' ), array_values( preg_grep( '~^Logged~', explode( "\n", $result->stdout ) ) ) );
	}

	public function test_pages_that_prove_nothing_are_not_called_the_same(): void {
		$pages = self::command()->json( ...self::arguments( 'https://site.invalid/?do=die', '/?do=fail', '/?do=leave', '/?do=move', '/café au lait/?do=echo#top' ) )['pages'];

		$this->assertSame( array( 'differs', 'unclear', 'unclear', 'same', 'same' ), array_column( $pages, 'result' ) );
		$this->assertMatchesRegularExpression( '~fails without.*only redirects~', implode( array_column( $pages, 'problem' ) ) );
		$this->assertStringContainsString( 'middle of the request', $pages[0]['differences'][0]['with'] );
		$this->assertSame( array( 'https://site.invalid/?do=echo', 202, 'https://site.invalid/?do=move redirects here.' ), array( $pages[3]['url'], $pages[3]['status'], $pages[3]['note'] ) );
		$this->assertSame( 'https://site.invalid/caf%C3%A9%20au%20lait/?do=echo', $pages[4]['url'] );
	}

	public function test_a_page_that_was_not_reached_is_unclear(): void {
		$problems = array(
			'/shpo/'                => 'error 404',
			'/?do=redirect'         => 'only redirects, to /?do=echo',
			'/wp-admin/'            => 'only redirects, to http://localhost/wp-login.php',
			'/wp-admin/css/ie.css'  => 'without PHP',
			'/?do=flicker'          => 'not always the same: 200, 500',
		);
		file_put_contents( self::$site->path . '/wp-admin/css/ie.css', '' );
		$report = self::command()->json( ...self::arguments( ...array_keys( $problems ) ) );

		$this->assertSame( array( 1, array_fill( 0, 5, 'unclear' ) ), array( $report['exit'], array_column( $report['pages'], 'result' ) ) );
		array_map( $this->assertStringContainsString( ... ), $problems, array_column( $report['pages'], 'problem' ) );
	}

	public function test_each_address_runs_the_script_that_a_web_server_would(): void {
		$scripts = array(
			'/wp-login.php'          => 'is=wp-login.php&self=/wp-login.php',
			'/wp-admin/'             => 'is=index.php&self=/wp-admin/index.php',
			'/wp-admin/edit.php/a'   => 'is=edit.php&self=/wp-admin/edit.php/a',
			'/no-such.php'           => 'is=index.php&self=/index.php',
			'/wp-admin/%2e%2e/xmlrpc.php' => 'is=index.php&self=/index.php',
		);
		$report  = self::command()->json( ...self::arguments( ...array_map( static fn ( $path, $query ) => "$path?do=script&$query", array_keys( $scripts ), $scripts ) ) );

		$this->assertSame( array( 0, array_fill( 0, 5, 200 ) ), array( $report['exit'], array_column( $report['pages'], 'status' ) ) );
	}

	public function test_markup_that_a_plugin_caches_is_put_to_the_test(): void {
		$visit = '$_SERVER["REQUEST_METHOD"] = "GET";';
		self::$site->evaluate( Php::native(), 'set_transient( "box", "from a visit" );', array(), $visit );
		$pages = self::command()->json( ...self::arguments( '/?do=cache', '/?do=store' ) )['pages'];

		$this->assertSame( array( 'differs', 'differs' ), array_column( $pages, 'result' ) );
		$this->assertStringEndsWith( 'native', $pages[0]['differences'][0]['with'] );
		$this->assertSame( array( 'from a visit', false ), self::$site->evaluate( Php::native(), 'return array( get_transient( "box" ), get_option( "box" ) );', array(), $visit ) );
	}

	public function test_a_site_that_falls_back_is_the_same(): void {
		$file   = '/wp-includes/html-api/class-wp-html-open-elements.php';
		$result = self::with_changed( $file, WordPress::make_unknown( ... ), static fn () => self::command()->run( ...self::arguments( '/?do=echo' ) ) );

		$this->assertSame( 0, $result->status, (string) $result );
		$this->assertMatchesRegularExpression( '~^same .*^Not native: WP_HTML_Processor\b.*open-elements~ms', $result->stdout );
	}

	public function test_it_names_the_declines_that_matter(): void {
		$result = self::command()->run( ...self::arguments( '/?do=decline', '/?do=decline&again', '/?do=echo' ) );
		$plugin = self::$site->path . '/wp-content/mu-plugins/odd.php';

		$this->assertSame( 0, $result->status );
		$this->assertSame( array( "Left to PHP: 2 of 2 calls of filter_block_content(), because $plugin hooks block_parser_class." ), array_values( preg_grep( '~^Left~', explode( "\n", $result->stdout ) ) ) );
	}

	public function test_it_reads_the_log_of_a_site_that_redirects_it(): void {
		$debug  = static fn ( $config ) => "<?php define( 'WP_DEBUG', true ); define( 'WP_DEBUG_LOG', true );" . substr( $config, 5 );
		$report = self::with_changed( '/wp-config.php', $debug, static fn () => self::command()->json( ...self::arguments( '/?do=log' ) ) );

		$this->assertSame( array( 'Only native' ), $report['logged'] );
		$this->assertFileDoesNotExist( self::$site->path . '/wp-content/debug.log' );
	}

	public function test_it_works_with_the_extension_in_an_option_for_php(): void {
		$folder = new TempDir();
		foreach ( array( array(), array( '--releases-file', $folder->write( 'releases.txt', "format 1\n" ) ) ) as $options ) {
			$result = Php::native()->script( Env::root() . '/bin/wp-html-native', ...self::arguments( '/?do=echo', ...$options ) );

			$this->assertSame( array( 0, '' ), array( $result->status, $result->stderr ), (string) $result );
		}
	}

	public function test_a_site_that_decides_for_itself_is_not_called_the_same(): void {
		foreach ( array( '0' => 'Nothing was native', '1' => 'both sides were native' ) as $value => $problem ) {
			$decide = static fn ( $config ) => "<?php ini_set( 'wp_html_native.takeover', '$value' );" . substr( $config, 5 );
			$report = self::with_changed( '/wp-config.php', $decide, static fn () => self::command()->json( ...self::arguments( '/?do=echo' ) ) );

			$this->assertSame( 1, $report['exit'] );
			$this->assertStringContainsString( $problem, $report['pages'][0]['problem'] );
		}
	}

	public static function signals(): array {
		return array(
			'Ctrl-C'                       => array( 2, true ),
			'a closed terminal'            => array( 1, true ),
			'kill'                         => array( 15, true ),
			'kill, before it is installed' => array( 15, false ),
		);
	}

	/** @dataProvider signals */
	#[DataProvider( 'signals' )]
	public function test_a_signal_leaves_no_server_and_no_file( int $signal, bool $is_installed ): void {
		if ( ! function_exists( 'pcntl_signal' ) ) {
			$this->markTestSkipped( 'This PHP lacks pcntl.' );
		}
		$list    = self::$site->path . '/servers';
		$servers = static fn () => array_unique( file( $list, FILE_IGNORE_NEW_LINES ) );
		file_put_contents( $list, '' );
		$command = $is_installed ? self::command() : new Command( Php::plain()->opcache() );
		$process = $command->start( ...self::arguments( '--rounds=200', '/?do=sign', ...( $is_installed ? array() : array( '--library', Env::extension() ) ) ) );
		$process->wait_until( static fn () => 2 === count( $servers() ) );
		$this->assertCount( 2, glob( $command->temp() . '/*' ) );

		posix_kill( $process->pid(), $signal );

		$this->assertSame( 128 + $signal, $process->wait()->status );
		$this->assertSame( array(), array_filter( $servers(), static fn ( $pid ) => posix_kill( (int) $pid, 0 ) ) );
		$this->assertSame( array(), glob( $command->temp() . '/*' ) );
	}

	/** Runs the job while one of the site's files is changed. */
	private static function with_changed( string $file, callable $change, callable $job ): mixed {
		$original = file_get_contents( self::$site->path . $file );
		file_put_contents( self::$site->path . $file, $change( $original ) );
		try {
			return $job();
		} finally {
			file_put_contents( self::$site->path . $file, $original );
		}
	}

	private static function command(): Command {
		return new Command( Php::native()->opcache() );
	}

	private static function arguments( string ...$more ): array {
		return array( 'compare', '--allow-root', '--rounds=6', self::$site->path, ...$more );
	}
}
