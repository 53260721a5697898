<?php
/**
 * Runs WordPress's own tests with and without the extension, and compares them. Start it with bin/test upstream.
 */

namespace WpHtml\Harness\Upstream;

use RuntimeException;
use WpHtml\Harness\Support\Env;

require __DIR__ . '/autoload.php';

try {
	exit( ( new Checkout( $argv[1] ?? '.', array_slice( $argv, 2 ) ) )->agrees_on( Env::wordpress() ) ? 0 : 1 );
} catch ( RuntimeException $error ) {
	fwrite( STDERR, $error->getMessage() . "\n" );
	exit( 1 );
}
