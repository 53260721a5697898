<?php
/**
 * Loads the harness: what bin/adopt, the benchmarks and the tests share to run PHP with and without the extension.
 */

require_once __DIR__ . '/Support/Autoloader.php';

WpHtml\Harness\Support\Autoloader::add( 'WpHtml\Harness', __DIR__ );
