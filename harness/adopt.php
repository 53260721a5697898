<?php
/**
 * Adopts a release of WordPress. Start it with bin/adopt.
 */

namespace WpHtml\Harness\Adoption;

use RuntimeException;

require __DIR__ . '/autoload.php';

const USAGE = <<<'TEXT'
	Usage: bin/adopt [option...] WORDPRESS_FOLDER
	       bin/adopt --refresh WORDPRESS_FOLDER...

	Shows how the release's code differs from the nearest known one, and tests the extension against it.
	If the tests pass, the release is recorded. This runs that WordPress's code.

	  --to FILE       record it in this list, for wp_html_native.releases_file, and test the library that is there:
	                  WP_HTML_EXTENSION, or else the installed one, or else the last build (default: build, and
	                  record it in releases.txt)
	  --old FOLDER    a copy of the nearest release, to show the differences from (default: one in .cache/wordpress)
	  --accept NAMES  escaping or KSES functions, separated by commas, whose changes you have read and found to change
	                  no result. Without this, they stay PHP unless only their variables were renamed.
	  --profile NAME  the profile that the release's classes behave like (default: the nearest release's)
	  --flags LIST    a function's flags in this release, as in 'wpautop one two'; can be repeated (default: the same)
	  --cases N       differential cases for each suite (default: 20000)
	  --dry-run       only show the differences and the record
	  --refresh       write the functions' fingerprints in releases.txt again, from copies of recorded releases

	It exits with 1 if any of the release's code stays unknown.

	TEXT;

$options = getopt( '', array( 'to:', 'old:', 'accept:', 'profile:', 'flags:', 'cases:', 'dry-run', 'refresh' ), $rest );
$given   = preg_replace( '~^--|=.*~s', '', preg_grep( '~^-~', $argv ) );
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
	$list    = new ReleaseList( $options['to'] ?? null );
	$library = new Library( $list );
	if ( isset( $options['refresh'] ) ) {
		$list->refresh( $library, $folders );
		exit;
	}

	$adoption = new Adoption( $library, $folders[0], $options['old'] ?? null );
	if ( $adoption->is_recorded() ) {
		echo "WordPress $adoption->version is already recorded, with these very files.\n";
		exit;
	}
	echo $adoption->differences();
	$record = $adoption->record( $options['profile'] ?? null, (array) ( $options['flags'] ?? array() ) );
	foreach ( $adoption->possible_security_fixes( explode( ',', $options['accept'] ?? '' ) ) as $function ) {
		$record->leave_unknown( $function, 'its change may be a security fix, which random tests can miss. If it changes no result, name it in --accept' );
	}
	echo "\nThe record:\n\n$record\n";

	if ( ! isset( $options['dry-run'] ) ) {
		( new Trial( $library, $adoption->folder, (int) $options['cases'] ) )->run( $record );
		if ( $record->is_of_use() ) {
			$list->add( $record );
			echo "\nWordPress $record->version is recorded in $list->path. Read the differences above before you ", $list->is_built_in ? "commit.\n" : "reload PHP.\n";
		}
	}
	$record->left_unknown && throw new RuntimeException( implode( "\n", $record->left_unknown ) );
} catch ( RuntimeException $error ) {
	fwrite( STDERR, $error->getMessage() . "\n" );
	exit( 1 );
}
