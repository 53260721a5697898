<?php

namespace WpHtml\Operator\Scan;

/** Where a site's code is, as far as its files tell without being run. */
final class Site {
	/** A quoted path, perhaps after the folder of the file that holds it or the one above. */
	private const PATH = '(?<base>(?:__DIR__|dirname\(\s*__(?:FILE|DIR)__\s*\))\s*\.\s*)?[\'"](?<path>[^\'"\0]*';

	private const CORE_IN_REQUIRE = '~(?:require|include)(?:_once)?[\s(]+' . self::PATH . ')/wp-(?:blog-header|load|settings)\.php[\'"]~';
	private const CORE_IN_DEFINE  = '~define\(\s*[\'"]ABSPATH[\'"]\s*,\s*' . self::PATH . ')[\'"]\s*\)~';
	private const CONTENT         = '~define\(\s*[\'"](?:WP_CONTENT|WP_PLUGIN|WPMU_PLUGIN)_DIR[\'"]\s*,\s*' . self::PATH . ')[\'"]\s*\)~';

	/**
	 * @param string  $path The folder that exempts the site when it is listed in `exclude_paths`.
	 * @param ?string $core The folder that holds `wp-includes`. Null if none was found, as for a single plugin.
	 */
	public function __construct( public readonly string $path, public readonly ?string $core ) {
	}

	/**
	 * The site that has this folder as its top, if there is one.
	 *
	 * @param list<string> $names What the folder holds.
	 */
	public static function at( string $folder, array $names ): ?self {
		if ( ! array_intersect( $names, array( 'wp-includes', 'wp-config.php', 'wp-content' ) ) ) {
			return null;
		}
		$candidates = array( $folder, ...self::named( $folder, self::CORE_IN_REQUIRE ), ...self::named( $folder, self::CORE_IN_DEFINE ) );
		foreach ( in_array( 'wp-config.php', $names, true ) ? $names : array() as $name ) {
			// A WordPress without a wp-config.php takes the one above it.
			if ( ! is_file( "$folder/$name/wp-config.php" ) ) {
				$candidates[] = "$folder/$name";
			}
		}
		foreach ( $candidates as $core ) {
			if ( is_file( "$core/wp-includes/version.php" ) ) {
				return new self( $folder, $core );
			}
		}
		return null;
	}

	/** Whether requests are served from here, so that the folder can be exempted. */
	public function is_served(): bool {
		return null !== $this->core || is_file( "$this->path/wp-config.php" );
	}

	public function version(): ?string {
		$found = array();
		preg_match( '~\$wp_version\s*=\s*[\'"]([\w.-]+)~', self::head_of( "$this->core/wp-includes/version.php" ), $found );
		return null === $this->core ? null : $found[1] ?? null;
	}

	/** @return list<string> The folders that hold the site's own code. */
	public function folders(): array {
		$folders = array( $this->path, ...self::named( $this->path, self::CONTENT ) );
		$project = dirname( $this->path );
		if ( null !== $this->core && is_file( "$project/composer.json" ) ) {
			$folders[] = "$project/vendor";
		}
		if ( null !== $this->core && ! is_dir( "$this->path/wp-content" ) ) {
			$folders[] = "$this->core/wp-content";
		}
		return array_values( array_filter( $folders, is_dir( ... ) ) );
	}

	/** Whether a folder holds nothing that the site has added and runs: WordPress itself, media, or a plugin's tests. */
	public function has_no_use_for( string $folder ): bool {
		if ( in_array( basename( $folder ), array( 'wp-admin', 'wp-includes' ), true ) ) {
			return is_file( dirname( $folder ) . '/wp-includes/version.php' );
		}
		return $folder !== $this->path && preg_match( '~(/uploads(/sites/\d+)?/\d{4}|(?<!/plugins|/themes)/[Tt]ests)$~D', $folder );
	}

	/** @return list<string> The paths that a pattern finds in the site's wp-config.php and index.php. */
	private static function named( string $folder, string $pattern ): array {
		$found = array();
		preg_match_all( $pattern, self::head_of( "$folder/wp-config.php" ) . "\n" . self::head_of( "$folder/index.php" ), $found, PREG_SET_ORDER );
		$paths = array();
		foreach ( $found as $match ) {
			$base    = preg_match( '~dirname\(\s*__DIR__~', $match['base'] ) ? dirname( $folder ) : $folder;
			$paths[] = rtrim( '' === $match['base'] && str_starts_with( $match['path'], '/' ) ? $match['path'] : "$base/" . ltrim( $match['path'], '/' ), '/' );
		}
		return $paths;
	}

	private static function head_of( string $file ): string {
		return is_file( $file ) ? (string) @file_get_contents( $file, length: 1 << 16 ) : '';
	}
}
