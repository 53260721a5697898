<?php

namespace WpHtml\Harness\Support;

use FilesystemIterator;
use RecursiveDirectoryIterator;
use RecursiveIteratorIterator;
use ReflectionClass;
use ReflectionMethod;
use RuntimeException;

/** The parts of a real WordPress that its parsers need: hooks, escaping, kses and translation, with no database. */
final class WordPress {
	/** The classes that the extension can take over. */
	public const CLASSES = array( 'WP_HTML_Decoder', 'WP_HTML_Tag_Processor', 'WP_HTML_Processor', 'WP_Block_Processor', 'WP_Block_Parser' );

	private const NEEDED = '~^(
		version | compat(-utf8)? | load | plugin | utf8 | formatting | functions | pomo/mo | l10n | kses | http | blocks |
		class-wp-(token-map | error | exception | embed | locale | block-processor | block-parser.*) | html-api/.+
	)\.php$~x';

	/** The needed files, relative to wp-includes/, in the order in which this WordPress loads them. */
	public static function files( string $folder ): array {
		preg_match_all( "~^require(?:_once)? ABSPATH \. WPINC \. '/([^']+)';~m", file_get_contents( "$folder/wp-settings.php" ), $required );
		return array_values( preg_grep( self::NEEDED, $required[1] ) );
	}

	/** Loads them into this process. Debugging is off unless WP_DEBUG is already defined. */
	public static function load( ?string $folder = null ): void {
		global $wp_version;

		$folder ??= Env::wordpress();
		define( 'ABSPATH', "$folder/" );
		define( 'WPINC', 'wp-includes' );
		defined( 'WP_DEBUG' ) || define( 'WP_DEBUG', false );
		foreach ( self::files( $folder ) as $file ) {
			require "$folder/wp-includes/$file";
		}
		add_filter( 'pre_option_blog_charset', static fn () => 'UTF-8' );
	}

	/** The release, such as 7.1.4 or 6.9.0. */
	public static function version( ?string $folder = null ): string {
		preg_match( "~^\\\$wp_version = '(\d+\.\d+)(\.\d+)?~m", file_get_contents( ( $folder ?? Env::wordpress() ) . '/wp-includes/version.php' ), $found );
		return $found[1] . ( $found[2] ?? '.0' );
	}

	public static function is_at_least( string $version, ?string $folder = null ): bool {
		return version_compare( self::version( $folder ), $version, '>=' );
	}

	/** @return list<string> Those of CLASSES that this WordPress has. */
	public static function classes( ?string $folder = null ): array {
		return array_values( array_diff( self::CLASSES, self::is_at_least( '6.9', $folder ) ? array() : array( 'WP_Block_Processor' ) ) );
	}

	/**
	 * A copy that is enough for load(), with some files changed.
	 *
	 * @param array<string, callable(string): string> $changes Keyed by path under wp-includes/.
	 */
	public static function copy( array $changes = array(), ?string $folder = null ): TempDir {
		$folder ??= Env::wordpress();
		$copy     = new TempDir();
		$indirect = array_merge( ...array_map( static fn ( $name ) => glob( "$folder/wp-includes/$name.php" ), array( 'option', 'cache', 'class-wp-object-cache', 'class-wp-hook', 'class-wp-filter-sentinel', 'pomo/*' ) ) );
		$indirect = array_map( static fn ( $path ) => substr( $path, strlen( "$folder/wp-includes/" ) ), $indirect );

		$copy->write( 'wp-settings.php', file_get_contents( "$folder/wp-settings.php" ) );
		$copy->write( 'wp-includes/sodium_compat/autoload.php', '' ); // Required where PHP lacks sodium; no parser uses it.
		foreach ( array_unique( array( ...self::files( $folder ), ...$indirect, ...array_keys( $changes ) ) ) as $file ) {
			$code = file_get_contents( "$folder/wp-includes/$file" );
			$copy->write( "wp-includes/$file", isset( $changes[ $file ] ) ? $changes[ $file ]( $code ) : $code );
		}
		return $copy;
	}

	/** @return list<string> What belongs to WordPress itself at the top of its folder, and not to a site. */
	public static function core_files( string $folder ): array {
		return array_values( array_diff( array( "$folder/index.php", ...glob( "$folder/wp-*" ) ), array( "$folder/wp-content", "$folder/wp-config.php" ) ) );
	}

	/** A copy of all the PHP in wp-includes/. */
	public static function copy_of_code( string $folder ): TempDir {
		$copy = new TempDir();
		$copy->write( 'wp-settings.php', file_get_contents( "$folder/wp-settings.php" ) );
		$flags = FilesystemIterator::SKIP_DOTS | FilesystemIterator::FOLLOW_SYMLINKS | FilesystemIterator::CURRENT_AS_PATHNAME;
		foreach ( new RecursiveIteratorIterator( new RecursiveDirectoryIterator( "$folder/wp-includes", $flags ) ) as $path ) {
			if ( str_ends_with( $path, '.php' ) && is_file( $path ) ) {
				$copy->write( substr( $path, strlen( "$folder/" ) ), file_get_contents( $path ) );
			}
		}
		return $copy;
	}

	/** A change for copy() that alters a file's code but not its behaviour, so that the extension does not know it. */
	public static function make_unknown( string $code ): string {
		return "$code\nif ( false ) { return; }\n";
	}

	/** Whether a loaded class runs in the extension. This asks PHP, and so does not take WpHtml\status() on trust. */
	public static function is_native( string $class ): bool {
		foreach ( ( new ReflectionClass( $class ) )->getMethods( ReflectionMethod::IS_PUBLIC ) as $method ) {
			if ( $method->class === $class && $method->isInternal() ) {
				return true;
			}
		}
		return false;
	}

	/** Throws, with the reason, unless every one of these loaded classes is native. */
	public static function require_native( string ...$classes ): void {
		foreach ( $classes as $class ) {
			if ( self::is_native( $class ) ) {
				continue;
			}
			$status = function_exists( 'WpHtml\status' ) ? \WpHtml\status()[ $class ] : array( 'reason' => 'the extension is not loaded' );
			$reason = str_starts_with( (string) $status['reason'], 'unknown-' ) ? self::unknown_release( $GLOBALS['wp_version'], $status ) : "{$status['reason']}.";
			throw new RuntimeException( "$class is not native: $reason" );
		}
	}

	/** @param array $status A class's entry in WpHtml\status(). */
	public static function unknown_release( string $version, array $status ): string {
		return "WordPress $version is a release that the extension does not know (" . trim( "{$status['reason']} {$status['file']}" )
			. '). Adopt it with bin/adopt, or name a known release in WP_HTML_WORDPRESS.';
	}
}
