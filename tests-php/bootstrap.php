<?php
/**
 * Loads the harness and the tests' own classes, in PHPUnit and in the scripts that tests write.
 */

require_once dirname( __DIR__ ) . '/harness/autoload.php';

WpHtml\Harness\Support\Autoloader::add( 'WpHtml\Tests', __DIR__ );
