<?php
/**
 * Serves a throwaway site with and without the extension, until it is interrupted.
 *
 * Usage: php harness/site.php
 *
 * WP_HTML_WORDPRESS and WP_HTML_EXTENSION choose the WordPress and the library.
 */

namespace WpHtml\Harness\Support;

require __DIR__ . '/autoload.php';

$is_wanted = true;
pcntl_async_signals( true );
foreach ( array( SIGINT, SIGTERM, SIGHUP ) as $signal ) {
	pcntl_signal(
		$signal,
		static function () use ( &$is_wanted ) {
			$is_wanted = false;
		}
	);
}

try {
	$site   = new Site();
	$native = $site->serve( Php::native()->opcache() );
	$plain  = $site->serve( Php::plain()->opcache() );
} catch ( \RuntimeException $error ) {
	fwrite( STDERR, $error->getMessage() . "\n" );
	exit( 1 );
}

echo "With the extension: $native->url\nWithout it:         $plain->url\nFolder:             $site->path\n";
echo 'Login:              ', Site::USER, ' / ', Site::PASSWORD, "\nPress Ctrl-C to stop it and delete it.\n";
while ( $is_wanted ) {
	sleep( 1 );
}
