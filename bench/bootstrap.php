<?php
/**
 * Loads the harness and the benchmarks' own classes.
 */

require_once dirname( __DIR__ ) . '/harness/autoload.php';

WpHtml\Harness\Support\Autoloader::add( 'WpHtml\Bench', __DIR__ . '/src' );
