<?php
/**
 * The child's side of Php::run(). Its argument is the folder that holds the code and its input.
 */

require dirname( __DIR__ ) . '/autoload.php';

[ $child_folders, $child_wordpress, $child_input ] = unserialize( file_get_contents( "$argv[1]/input" ) );
array_map( WpHtml\Harness\Support\Autoloader::add( ... ), array_keys( $child_folders ), $child_folders );
$child_variables = unserialize( $child_input );
if ( null !== $child_wordpress ) {
	WpHtml\Harness\Support\WordPress::load( $child_wordpress );
}
extract( $child_variables );
file_put_contents( "$argv[1]/returned", serialize( require "$argv[1]/code.php" ) );
