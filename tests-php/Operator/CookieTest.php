<?php

namespace WpHtml\Tests\Operator;

use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Site;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Operator\Compare\Cookies;

require_once dirname( __DIR__, 2 ) . '/operator/autoload.php';

/**
 * `wp-html-native compare --cookie`.
 *
 * @group once
 */
#[Group( 'once' )]
final class CookieTest extends TestCase {
	/** It differs only in wp-admin, where it also gives the session away. Other pages are kept quick. */
	private const PLUGIN = <<<'PHP'
		add_filter( 'template_include', fn () => ! print 'Hello, ' . wp_get_current_user()->user_login );
		add_action( 'init', function () {
			file_put_contents( ABSPATH . 'methods', $_SERVER['REQUEST_METHOD'] . "\n", FILE_APPEND );
			if ( isset( $_GET['processes'] ) ) {
				foreach ( array( getmypid(), posix_getppid() ) as $pid ) {
					file_put_contents( ABSPATH . 'processes', file_get_contents( "/proc/$pid/cmdline" ) . file_get_contents( "/proc/$pid/environ" ), FILE_APPEND );
				}
			}
			if ( isset( $_GET['basket'] ) ) {
				http_response_code( array( 'basket' => 'tea-and-cake', 'items' => '2' ) === $_COOKIE ? 200 : 400 );
				exit;
			}
		} );
		add_action( 'load-index.php', fn () => exit( 'Dashboard' ) );
		add_action( 'load-edit.php', function () {
			$kind = ( new ReflectionMethod( 'WP_HTML_Processor::next_tag' ) )->isInternal() ? 'internal' : 'user';
			setcookie( 'session', $kind . 'Renewed0123456789' );
			error_log( "$kind {$_SERVER['HTTP_COOKIE']}" );
			exit( "<p>$kind " . wp_get_session_token() . ' ' . json_encode( $_COOKIE ) );
		} );
		PHP;

	private static ?Site $site = null;
	private static array $login;

	protected function setUp(): void {
		if ( null !== Site::obstacle() ) {
			$this->markTestSkipped( Site::obstacle() );
		}
		if ( null === self::$site ) {
			self::$site  = new Site( null, array() );
			self::$login = self::$site->evaluate(
				Php::plain(),
				'$token = WP_Session_Tokens::get_instance( 1 )->create( $end = time() + 3600 );
				return array( AUTH_COOKIE => wp_generate_auth_cookie( 1, $end, "auth", $token ), LOGGED_IN_COOKIE => wp_generate_auth_cookie( 1, $end, "logged_in", $token ) );'
			);
			self::$site->add_plugin( 'plugin', self::PLUGIN );
		}
	}

	public static function tearDownAfterClass(): void {
		self::$site = null;
	}

	public function test_it_catches_a_plugin_that_differs_only_in_wp_admin_and_shows_no_cookie(): void {
		$report  = self::compare( http_build_query( self::$login, '', '; ' ) );
		$results = array_column( $report['pages'], 'result', 'url' );

		$this->assertSame( array( 'same', 'same', 'differs' ), array( $results['http://localhost/'], $results['http://localhost/wp-admin/'], $results['http://localhost/wp-admin/edit.php'] ) );
		$this->assertMatchesRegularExpression( '~<p>internal \[cookie].*"logged":\["internal wordpress_\w+=\[cookie];~', json_encode( $report ) );
		$this->assertDoesNotMatchRegularExpression( self::secrets( 'Renewed' ), json_encode( $report ) );
		$this->assertSame( array( 'GET' ), array_unique( preg_grep( '~.~', file( self::$site->path . '/methods', FILE_IGNORE_NEW_LINES ) ) ) );
	}

	public function test_neither_the_command_nor_its_servers_show_the_cookie(): void {
		// Without the extension in its settings, the command starts itself again, and must keep its input.
		$command        = new Command( Php::plain()->opcache() );
		$command->input = http_build_query( self::$login, '', '; ' );
		$report         = $command->json( 'compare', '--allow-root', '--rounds=6', '--library', Env::extension(), '--cookie', '-', self::$site->path, '/?processes' );
		$processes      = file_get_contents( self::$site->path . '/processes' );

		$this->assertSame( 'same', $report['result'] );
		$this->assertTrue( str_contains( $processes, "--cookie\0-\0" ) );
		$this->assertSame( 0, preg_match( self::secrets(), $processes ) );
	}

	public function test_a_login_that_the_site_refuses_is_unclear(): void {
		$report = self::compare( http_build_query( preg_replace( '~\|\d+\|~', '|1|', self::$login ), '', '; ' ), '/', '/wp-admin/' );

		$this->assertSame( array( 'unclear', 'unclear' ), array_column( $report['pages'], 'result' ) );
		$this->assertStringContainsString( 'does not accept the login', $report['pages'][0]['problem'] );
	}

	public function test_it_reads_cookies_as_people_save_them(): void {
		$files = new TempDir();
		$forms = array(
			'header' => "\u{FEFF}cookie: basket=tea-and-cake; items=2\r\n",
			'lines'  => "basket=tea-and-cake\ritems=2;\n\n",
			'jar'    => "# Netscape HTTP Cookie File\n\n#HttpOnly_localhost\tFALSE\t/\tFALSE\t0\tbasket\ttea-and-cake\nlocalhost\tFALSE\t/\tFALSE\t0\titems\t2\n",
		);
		foreach ( $forms as $name => $text ) {
			$this->assertSame( "Cookie: basket=tea-and-cake; items=2\r\n", Cookies::read( $files->write( $name, $text ) )->header(), $name );
		}
		$this->assertSame( 'same', self::compare( '', '--cookie', "$files->path/jar", '/?basket' )['result'] );
	}

	public function test_a_refusal_does_not_repeat_the_cookie(): void {
		$command = new Command();
		foreach ( array( 'session=topsecret' => '', '/dev/stdin' => 'topsecret', '-' => "\xFF\xFEa\0=\0topsecret" ) as $argument => $command->input ) {
			$result = $command->run( 'compare', '--allow-root', '--cookie', $argument, self::$site->path );

			$this->assertSame( array( 2, '' ), array( $result->status, $result->stdout ) );
			$this->assertMatchesRegularExpression( '~^(?!.*topsecret).*--cookie~s', $result->stderr );
		}
	}

	/** A pattern for the start of the session's token, and of either signature. */
	private static function secrets( string ...$more ): string {
		preg_match_all( '~\|\K\w{12}~', implode( self::$login ), $found );
		return '~' . implode( '|', array( ...$found[0], ...$more ) ) . '~';
	}

	private static function compare( string $cookies, string ...$arguments ): array {
		$command        = new Command( Php::native()->opcache() );
		$command->input = $cookies;
		return $command->json( 'compare', '--allow-root', '--rounds=6', '--cookie=-', self::$site->path, ...$arguments );
	}
}
