<?php
/**
 * The child's side of Php::run(). Its argument is the folder that holds the code and its input.
 */

require dirname( __DIR__ ) . '/bootstrap.php';

[ $child_wordpress, $child_variables ] = unserialize( file_get_contents( "$argv[1]/input" ) );
if ( null !== $child_wordpress ) {
	WpHtml\Tests\Support\WordPress::load( $child_wordpress );
}
extract( $child_variables );
file_put_contents( "$argv[1]/returned", serialize( require "$argv[1]/code.php" ) );
