<?php
/**
 * Runs PHPUnit on this PHP, with the extension under test and no other copy of it. The arguments go to PHPUnit.
 */

namespace WpHtml\Tests;

use WpHtml\Harness\Support\Corpus;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\WordPress;

require __DIR__ . '/bootstrap.php';

try {
	$php     = Php::native();
	$command = $php->phpunit_command( '--configuration', Env::root() . '/phpunit.xml.dist', ...array_slice( $argv, 1 ) );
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
exit( proc_close( proc_open( $command, array(), $pipes, null, $env + getenv() ) ) );
