<?php

namespace WpHtml\Harness\Support;

use RuntimeException;

/** Where the things under test are. */
final class Env {
	public static function root(): string {
		return dirname( __DIR__, 2 );
	}

	/** The WordPress folder: WP_HTML_WORDPRESS, or the newest that bin/setup has obtained. */
	public static function wordpress(): string {
		$obtained = glob( self::root() . '/.cache/wordpress/[0-9]*' );
		rsort( $obtained, SORT_NATURAL );
		$folder = getenv( 'WP_HTML_WORDPRESS' ) ?: ( $obtained[0] ?? self::root() . '/.cache/wordpress' );
		if ( ! is_file( "$folder/wp-settings.php" ) ) {
			throw new RuntimeException( "There is no WordPress in $folder. Run bin/setup, or name a folder in WP_HTML_WORDPRESS." );
		}
		return realpath( $folder );
	}

	/** The extension's library: WP_HTML_EXTENSION, or the newer of Cargo's two builds, or the one in a release archive. */
	public static function extension(): string {
		$builds = preg_grep( '~/(debug|release)/\w+\.(so|dylib)$~', glob( self::root() . '/target/*/libwp_html_native.*' ) );
		usort( $builds, static fn ( $a, $b ) => filemtime( $b ) <=> filemtime( $a ) );
		$library = getenv( 'WP_HTML_EXTENSION' ) ?: ( $builds[0] ?? self::prebuilt() ?? 'target/' );
		if ( ! is_file( $library ) ) {
			throw new RuntimeException( "There is no extension at $library. Run cargo build, or name the library in WP_HTML_EXTENSION." );
		}
		return realpath( $library );
	}

	/** The library for this PHP that bin/release has put into the archive, if the project was unpacked from one. */
	public static function prebuilt(): ?string {
		$platform = implode( '-', array( PHP_MAJOR_VERSION . '.' . PHP_MINOR_VERSION, PHP_ZTS ? 'zts' : 'nts', PHP_OS_FAMILY, php_uname( 'm' ) ) );
		$library  = self::root() . '/prebuilt/wp_html_native-' . strtolower( $platform ) . '.so';
		return is_file( $library ) ? $library : null;
	}

	/** Where Valgrind writes its findings, if every PHP with the extension is to run under it. */
	public static function valgrind_logs(): ?string {
		return getenv( 'WP_HTML_VALGRIND' ) ?: null;
	}

	/** How many times as long everything may take: under Valgrind, or as WP_HTML_SLOWDOWN says for an emulator. */
	public static function slowdown(): int {
		return null === self::valgrind_logs() ? max( 1, (int) getenv( 'WP_HTML_SLOWDOWN' ) ) : 30;
	}

	/** The folder that holds corpus/ and html5lib/: WP_HTML_SHARED or ../shared. Null when there is none. */
	public static function shared(): ?string {
		$folder = getenv( 'WP_HTML_SHARED' ) ?: self::root() . '/../shared';
		return is_dir( $folder ) ? realpath( $folder ) : null;
	}
}
