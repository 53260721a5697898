<?php

namespace WpHtml\Operator\Scan;

/** Where a site's code is, as far as its files tell without being run. */
final class Site {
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
		$candidates = is_file( "$folder/wp-includes/version.php" ) ? array( $folder ) : ( new Config( $folder ) )->cores;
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

	/** Adds the site's own code, and says where some of it may not have been found. */
	public function collect( SiteCode $code, Walk $walk ): void {
		$code->add_folder( $this->path );
		if ( ! $this->is_served() ) {
			return;
		}
		$config  = new Config( $this->path, $this->core );
		$project = dirname( $this->path );
		$content = array_filter( array( "$this->path/wp-content", ( $this->core ?? $this->path ) . '/wp-content', ...$config->folders ), is_dir( ... ) );
		$vendors = is_file( "$project/composer.json" ) && is_dir( "$project/vendor" ) ? array( "$project/vendor" ) : array();
		foreach ( array( ...$content, ...$vendors, ...$config->vendors ) as $folder ) {
			$code->add_folder( $folder );
		}
		foreach ( array_keys( array_diff_key( $config->files, $config->doubts ) ) as $file ) {
			if ( ! str_starts_with( $file, (string) realpath( $this->path ) . '/' ) ) {
				$code->add_file( $file );
			}
		}

		foreach ( $config->doubts as $file => $doubt ) {
			$walk->pass_over( $file, $doubt );
		}
		if ( null === $this->core ) {
			$walk->pass_over( "$this->path/wp-config.php", 'The WordPress that it belongs to cannot be found. Scan that by itself.' );
		} elseif ( ! $content && ! $config->doubts && array() !== Config::files_of( $this->path, $this->core ) ) {
			$walk->pass_over( "$this->path/wp-content", "It is missing, and no other folder is named for the site's plugins. Scan that folder by itself." );
		}
	}

	/** Whether a folder holds nothing that the site has added and runs: WordPress itself, media, or a plugin's tests. */
	public function has_no_use_for( string $folder ): bool {
		if ( in_array( basename( $folder ), array( 'wp-admin', 'wp-includes' ), true ) ) {
			return is_file( dirname( $folder ) . '/wp-includes/version.php' );
		}
		return $folder !== $this->path && preg_match( '~(/uploads(/sites/\d+)?/\d{4}|(?<!/plugins|/themes)/[Tt]ests)$~D', $folder );
	}

	private static function head_of( string $file ): string {
		return is_file( $file ) ? (string) @file_get_contents( $file, length: 1 << 16 ) : '';
	}
}
