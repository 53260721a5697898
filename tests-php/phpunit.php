<?php
/**
 * Runs PHPUnit on this PHP, with the extension under test and no other copy of it. The arguments go to PHPUnit.
 */

namespace WpHtml\Tests\Support;

require __DIR__ . '/bootstrap.php';

try {
	$phpunit = Process::find( 'phpunit' ) ?? throw new \RuntimeException( 'PHPUnit is not installed. Run bin/setup tests.' );
	$php     = Php::native()->ini(
		array(
			// Debian keeps PHPUnit's classes there, where another PHP would not look.
			'include_path'    => '/usr/share/php',
			// PHPUnit may be older than this PHP. Its configuration turns deprecations back on for the tests.
			'error_reporting' => E_ALL & ~E_DEPRECATED,
		)
	);
	$env     = array(
		'WP_HTML_WORDPRESS' => Env::wordpress(),
		'WP_HTML_EXTENSION' => Env::extension(),
	);
	// One clear message instead of a hundred failures, when WordPress is newer than the extension.
	$unknown = array_filter( $php->wordpress()->call( 'WpHtml\status' ), static fn ( $class ) => str_starts_with( (string) $class['reason'], 'unknown-' ) );
	if ( $unknown ) {
		throw new \RuntimeException( WordPress::unknown_release( WordPress::version(), current( $unknown ) ) );
	}
} catch ( \RuntimeException $error ) {
	fwrite( STDERR, $error->getMessage() . "\n" );
	exit( 1 );
}

printf( "\n== PHP %s, WordPress %s\n", PHP_VERSION, WordPress::version() );
if ( ! Corpus::is_available() ) {
	echo "The corpus was not found (see WP_HTML_SHARED), so a test page and the default theme's patterns stand in.\n";
}
$command = $php->command( $phpunit, '--configuration', Env::root() . '/phpunit.xml.dist', ...array_slice( $argv, 1 ) );
exit( proc_close( proc_open( $command, array(), $pipes, null, $env + getenv() ) ) );
