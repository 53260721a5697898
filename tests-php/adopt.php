<?php
/**
 * Adopts a release of WordPress. Start it with bin/adopt.
 */

namespace WpHtml\Tests\Adoption;

use RuntimeException;

require __DIR__ . '/bootstrap.php';

const USAGE = <<<'TEXT'
	Usage: bin/adopt [option...] WORDPRESS_FOLDER

	Shows how the release's code differs from the nearest known one, and tests the extension against it.
	If the tests pass, the release is recorded in releases.txt.

	  --old FOLDER    a copy of the nearest release, to show the differences from (default: one in .cache/wordpress)
	  --profile NAME  the profile in crates/wp-html/src/wordpress/profile.rs that the release behaves like (default: the nearest release's)
	  --cases N       differential cases for each suite (default: 20000)
	  --dry-run       only show the differences and the record

	TEXT;

$options = getopt( '', array( 'old:', 'profile:', 'cases:', 'dry-run' ), $rest );
$given   = preg_replace( '~^--|=.*~s', '', preg_grep( '~^-~', $argv ) );
if ( $rest + 1 !== $argc || array_diff( $given, array_keys( $options ) ) || ! preg_match( '~^[1-9]\d*$~', $options['cases'] ??= '20000' ) ) {
	fwrite( STDERR, USAGE );
	exit( 2 );
}

try {
	$adoption = new Adoption( $argv[ $rest ], $options['old'] ?? null );
	if ( $adoption->is_recorded() ) {
		echo "WordPress $adoption->version is already recorded, with these very files.\n";
		exit;
	}
	$record = $adoption->record( $options['profile'] ?? null );
	echo $adoption->differences(), "\nThe record:\n\n$record\n";
	if ( ! isset( $options['dry-run'] ) ) {
		$adoption->test_and_keep( $record, (int) $options['cases'] );
		echo "\nWordPress $adoption->version is recorded in releases.txt. Read the differences above before you commit.\n";
	}
} catch ( RuntimeException $error ) {
	fwrite( STDERR, $error->getMessage() . "\n" );
	exit( 1 );
}
