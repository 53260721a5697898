<?php

namespace WpHtml\Operator\Cli;

/**
 * Gets the extension into this program. A host checks its sites before it enables the extension, and PHP loads
 * extensions only as it starts. So the program may have to start again, with more options for PHP.
 */
final class Extension {
	private const NAME = 'wp_html_native';

	/** The variable that tells the second start which options PHP was given. */
	private const OPTIONS = 'WP_HTML_NATIVE_PHP_OPTIONS';

	/** @throws Misuse */
	public static function needs_restart( Options $options ): bool {
		$is_loaded = extension_loaded( self::NAME );
		if ( false === getenv( self::OPTIONS ) ) {
			return ! $is_loaded || $options->has( 'library' ) || $options->has( 'releases-file' );
		}
		return $is_loaded ? false : throw new Misuse( 'The library does not load into PHP ' . PHP_VERSION . '. Name one that was built for it with --library.' );
	}

	/**
	 * @param list<string> $arguments
	 * @return int The exit status.
	 * @throws Misuse
	 */
	public static function restart( Options $options, array $arguments ): int {
		$settings = array( 'display_errors' => 'stderr' );
		if ( ! extension_loaded( self::NAME ) ) {
			$settings['extension'] = $options->file( 'library' ) ?? self::find_library();
		} elseif ( $options->has( 'library' ) ) {
			throw new Misuse( 'This PHP already loads the extension. Leave out --library, or disable the extension for the command line.' );
		}
		$settings[ self::NAME . '.releases_file' ] = (string) $options->file( 'releases-file' );

		$php_options = array( ...self::php_options(), ...self::options_for( array_filter( $settings ) ) );
		$arguments   = array( ...$php_options, dirname( __DIR__ ) . '/main.php', ...$arguments );
		$env         = array( self::OPTIONS => implode( "\n", $php_options ) ) + getenv();
		// Taking this process's place is better than starting a child, which would miss a signal that is sent to us.
		if ( function_exists( 'pcntl_exec' ) ) {
			pcntl_exec( PHP_BINARY, $arguments, $env );
		}
		$pipes   = array();
		$process = proc_open( array( PHP_BINARY, ...$arguments ), array(), $pipes, null, $env );
		return false === $process ? throw new Misuse( 'Cannot start ' . PHP_BINARY . '.' ) : proc_close( $process );
	}

	/**
	 * The command that starts this PHP with the extension.
	 *
	 * @param array<string, string> $settings
	 * @return list<string>
	 */
	public static function php( array $settings ): array {
		return array( PHP_BINARY, ...self::php_options(), ...self::options_for( $settings ) );
	}

	/** A value as an INI file needs it. */
	public static function quote( string $value ): string {
		return '"' . addcslashes( $value, '"\\$' ) . '"';
	}

	/** @return list<string> What stood before the script's name, as in `php -d extension=… wp-html-native`. Only Linux tells. */
	private static function php_options(): array {
		$given = getenv( self::OPTIONS );
		if ( false !== $given ) {
			return explode( "\n", $given );
		}
		$words  = explode( "\0", (string) @file_get_contents( '/proc/self/cmdline' ) );
		$script = (int) array_search( $_SERVER['argv'][0] ?? '', $words, true );
		return array_values( array_diff( array_slice( $words, 1, max( 0, $script - 1 ) ), array( '-f' ) ) );
	}

	/**
	 * @param array<string, string> $settings
	 * @return list<string>
	 */
	private static function options_for( array $settings ): array {
		return array_map( static fn ( string $name ): string => "-d$name=" . self::quote( $settings[ $name ] ), array_keys( $settings ) );
	}

	/**
	 * Looks in a release archive, in a checkout, and in PHP's own folder.
	 *
	 * @throws Misuse
	 */
	private static function find_library(): string {
		$root     = dirname( __DIR__, 2 );
		$platform = strtolower( sprintf( '%d.%d-%s-%s-%s', PHP_MAJOR_VERSION, PHP_MINOR_VERSION, PHP_ZTS ? 'zts' : 'nts', PHP_OS_FAMILY, php_uname( 'm' ) ) );
		$places   = array(
			"$root/prebuilt/" . self::NAME . "-$platform.so",
			"$root/target/release/lib" . self::NAME . '.so',
			rtrim( (string) ini_get( 'extension_dir' ), "\0" ) . '/' . self::NAME . '.so',
		);
		return array_values( array_filter( $places, is_file( ... ) ) )[0]
			?? throw new Misuse( "There is no build of the extension for this PHP ($platform). Install it, run `cargo build --release`, or name one with --library." );
	}
}
