<?php
/**
 * Adopts a release of WordPress. Start it with bin/adopt.
 */

namespace WpHtml\Harness\Adoption;

use RuntimeException;
use WpHtml\Harness\Upstream\Checkout;

require __DIR__ . '/autoload.php';

const USAGE = <<<'TEXT'
	Usage: bin/adopt [option...] WORDPRESS_FOLDER
	       bin/adopt --refresh WORDPRESS_FOLDER...

	Shows how the release's code differs from the nearest known one, tests the extension against it, and says which
	changed lines no test reached. Code that passes is recorded if you accept it. This runs that WordPress's code.

	  --to FILE       record it in this list, for wp_html_native.releases_file, and test the library that is there:
	                  WP_HTML_EXTENSION, or else the installed one, or else the last build or the archive's
	                  (default: build, and record it in releases.txt)
	  --old FOLDER    a copy of the nearest release, to show the differences from (default: one in .cache/wordpress)
	  --accept NAMES  functions and classes, separated by commas, whose changes you have read and found to give the
	                  extension's results. A function that embeds a changed class must be named too. All other changed
	                  code stays PHP, unless only its local variables were renamed.
	  --upstream DIR  also run the tests in this checkout of wordpress-develop, with and without the extension
	  --flags LIST    the flags that the release gains or loses, as in '+one -two', or all that one function has in it,
	                  as in 'wpautop one two'; can be repeated (default: the nearest release's)
	  --profile NAME  the profile that the release's classes behave like (default: the nearest release's)
	  --cases N       differential cases for each suite (default: 20000)
	  --dry-run       only show the differences and the record
	  --refresh       add to releases.txt the functions that the catalog has gained, from copies of recorded releases

	It exits with 1 if any of the release's code stays unknown.

	TEXT;

$options = getopt( '', array( 'to:', 'old:', 'accept:', 'upstream:', 'profile:', 'flags:', 'cases:', 'dry-run', 'refresh' ), $rest );
$words   = array_filter( $argv, static fn ( $at ) => '--flags' !== ( $argv[ $at - 1 ] ?? null ), ARRAY_FILTER_USE_KEY );
$given   = preg_replace( '~^--|=.*~s', '', preg_grep( '~^-~', $words ) );
$folders = array_slice( $argv, $rest );
if (
	( isset( $options['refresh'] ) ? ! $folders : 1 !== count( $folders ) )
	|| array_diff( $given, array_keys( $options ) )
	|| array_filter( array_diff_key( $options, array( 'flags' => true ) ), 'is_array' )
	|| ! preg_match( '~^[1-9]\d*$~', $options['cases'] ??= '20000' )
) {
	fwrite( STDERR, USAGE );
	exit( 2 );
}

try {
	$list     = new ReleaseList( $options['to'] ?? null );
	$library  = new Library( $list );
	$approval = new Approval( $options['accept'] ?? '', array_keys( array_values( $library->releases )[0] ) );
	if ( isset( $options['refresh'] ) ) {
		$list->refresh( $library, $folders, $approval );
		exit;
	}

	$checkout = isset( $options['upstream'] ) ? new Checkout( $options['upstream'] ) : null;
	$adoption = new Adoption( $library, $folders[0], $options['old'] ?? null );
	if ( $adoption->is_recorded() ) {
		echo "WordPress $adoption->version is already recorded, with these very files.\n";
		exit;
	}
	echo $adoption->differences();
	$record = $adoption->record( $options['profile'] ?? null, (array) ( $options['flags'] ?? array() ) );

	// What lacks approval is tested too, so that whoever decides on it knows what the tests found.
	$trial = isset( $options['dry-run'] ) ? null : new Trial( $library, $adoption, (int) $options['cases'] );
	$trial?->run( $record );
	if ( $checkout && $record->is_of_use() ) {
		$trial?->run_upstream( $record, $checkout );
	}
	$approval->withhold( $record, $adoption->needs_approval() );
	echo "\nThe record:\n\n", $list->text_of( $record ), "\n";

	if ( $trial ) {
		$record->is_of_use() || throw new RuntimeException( implode( "\n", $record->left_unknown ) . "\nNo new code is left, so nothing was recorded." );
		$list->add( $record, $adoption->is_repeated );
		echo "WordPress $record->version is recorded in $list->path. Read the differences above before you ", $list->is_built_in ? "commit.\n" : "reload PHP.\n";
	}
	$record->left_unknown && throw new RuntimeException( implode( "\n", $record->left_unknown ) );
} catch ( RuntimeException $error ) {
	fwrite( STDERR, $error->getMessage() . "\n" );
	exit( 1 );
}
