<?php
/**
 * Runs the command `wp-html-native`.
 */

namespace WpHtml\Operator;

require __DIR__ . '/autoload.php';

// The output may be JSON, so PHP's own messages stay out of it.
ini_set( 'display_errors', 'stderr' );
ini_set( 'memory_limit', '1G' );

exit( Program::run( array_slice( $_SERVER['argv'] ?? array(), 1 ) ) );
