<?php

namespace WpHtml\Harness\Upstream;

use RuntimeException;
use WpHtml\Harness\Support\MariaDb;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Process;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;

/**
 * A checkout of wordpress-develop, whose tests run with and without the extension.
 *
 * Some of them fail on any release but their own, so what counts is that each ends in the same way on both sides.
 */
final class Checkout {
	private const GROUPS = 'formatting,kses,blocks,html-api,block-supports,interactivity-api,shortcode,dependencies,block-processor,feed';

	/** WordPress's bootstrap file, and the installer that it starts, read the constants in this. */
	private const CONFIG = <<<'PHP'
		<?php
		define( 'ABSPATH', __DIR__ . '/src/' );
		define( 'DB_NAME', 'wordpress' );
		define( 'DB_USER', 'root' );
		define( 'DB_PASSWORD', '' );
		define( 'DB_HOST', %s );
		define( 'DB_CHARSET', 'utf8mb4' );
		define( 'DB_COLLATE', '' );
		define( 'WP_DEBUG', true );
		define( 'WP_DEFAULT_THEME', 'default' );
		define( 'WP_HTTP_BLOCK_EXTERNAL', true );
		define( 'WP_PHP_BINARY', %s );
		define( 'WP_TESTS_DOMAIN', 'example.org' );
		define( 'WP_TESTS_EMAIL', 'admin@example.org' );
		define( 'WP_TESTS_TITLE', 'Test Blog' );
		$table_prefix = 'wptests_';
		PHP;

	private string $folder;

	/** @param list<string> $options For PHPUnit. Without a `--group`, the groups that concern the extension run. */
	public function __construct( string $folder, private array $options = array() ) {
		$obstacle = match ( true ) {
			! is_file( "$folder/tests/phpunit/includes/bootstrap.php" ) => "There is no checkout of wordpress-develop in $folder.",
			! is_dir( "$folder/vendor/yoast/phpunit-polyfills" )        => "WordPress's tests need their PHPUnit Polyfills. Run composer install in $folder.",
			default                                                     => MariaDb::obstacle(),
		};
		null === $obstacle || throw new RuntimeException( $obstacle );
		$this->folder = realpath( $folder );
	}

	/** Runs the tests on that WordPress's files, and prints each one whose result the extension changes. */
	public function agrees_on( string $wordpress ): bool {
		echo "\nWordPress's own tests, on WordPress ", WordPress::version( $wordpress ), ". This takes a few minutes.\n";
		[ $expected, $unwanted ] = $this->run( Php::plain(), $wordpress );
		null === $unwanted || throw new RuntimeException( 'The extension is loaded where WordPress alone should run.' );
		echo 'Without the extension: ', $expected->summary(), "\n";
		$expected->has_passed_most() || throw new RuntimeException( 'Most of the tests do not pass even without the extension, so they prove nothing. Does the checkout fit this release?' );

		[ $actual, $is_native ] = $this->run( Php::native(), $wordpress );
		echo 'With the extension:    ', $actual->summary(), "\n";
		array_filter( $is_native ?? array() ) || throw new RuntimeException( 'Nothing ran natively on this WordPress, so the tests prove nothing. Adopt it with bin/adopt, or name a known release in WP_HTML_WORDPRESS.' );
		echo 'These ran as PHP on both sides: ', implode( ', ', array_keys( $is_native, false, true ) ) ?: 'none', ".\n";

		$differences = $expected->differences_from( $actual );
		echo implode( $differences ), count( $differences ), " tests differ.\n";
		return ! $differences;
	}

	/** Runs inside PHPUnit, and notes what the extension has taken over. */
	public static function report_at_exit( string $file ): void {
		$is_native = static fn () => array_map( static fn ( array $status ) => $status['native'], \WpHtml\status() + \WpHtml\function_status() );
		$write     = static fn () => file_put_contents( $file, json_encode( extension_loaded( 'wp_html_native' ) ? $is_native() : null ) );
		register_shutdown_function( $write );
	}

	/** @return array{Results, ?array<string, bool>} The second tells of each class and function whether it was native. */
	private function run( Php $php, string $wordpress ): array {
		// The tests write to the site, to their own data and to the database, so each side gets its own.
		$files    = new TempDir();
		$database = new MariaDb();
		$parts    = array(
			''               => array( "$this->folder/phpunit.xml.dist" ),
			'tests'          => array( "$this->folder/tests/phpunit" ),
			'src'            => WordPress::core_files( $wordpress ),
			'src/wp-content' => glob( "$wordpress/wp-content/themes" ),
		);
		foreach ( array_filter( $parts ) as $place => $originals ) {
			is_dir( "$files->path/$place" ) || mkdir( "$files->path/$place" );
			( new Process( array( 'cp', '-RH', ...$originals, "$files->path/$place" ) ) )->wait()->output();
		}
		symlink( "$this->folder/vendor", "$files->path/vendor" );

		$php     = $php->module( 'gd' )->ini( array( 'allow_url_fopen' => '0' ) );
		$install = implode( ' ', array_map( 'escapeshellarg', Php::plain()->ini( array( 'allow_url_fopen' => '0' ) )->command() ) );
		$files->write( 'wp-tests-config.php', sprintf( self::CONFIG, var_export( "localhost:$database->socket", true ), var_export( $install, true ) ) );
		// A test that runs in a process of its own gets the extension in this way.
		$php = $php->env( array( 'PHP_INI_SCAN_DIR' => dirname( $files->write( 'ini/php.ini', $php->as_ini() ) ) ) );

		$watcher = $files->write( 'watcher.php', sprintf( '<?php require_once %s; %s::report_at_exit( __DIR__ . "/native.json" );', var_export( __FILE__, true ), self::class ) );
		$groups  = preg_grep( '~^--group\b~', $this->options ) ? array() : array( '--group', self::GROUPS );
		$command = $php->ini( array( 'auto_prepend_file' => $watcher ) )->phpunit_command( '--do-not-cache-result', '--colors=never', '--log-junit', 'results.xml', ...$groups, ...$this->options );
		$ended   = ( new Process( $command, cwd: $files->path ) )->wait( 3600 );

		$results = is_file( "$files->path/results.xml" ) && is_file( "$files->path/native.json" ) ? file_get_contents( "$files->path/results.xml" ) : '';
		'' !== $results || throw new RuntimeException( "WordPress's tests did not run to their end. $ended" );
		return array( new Results( str_replace( $files->path, '', $results ) ), json_decode( file_get_contents( "$files->path/native.json" ), true ) );
	}
}
