<?php

namespace WpHtml\Operator\Compare;

use WpHtml\Operator\Cli\Misuse;

/** Chooses the script for an address, as a web server with WordPress's usual rules does. */
final class DocumentRoot {
	/** Where a site's folder may keep it. */
	private const PLACES = array( '', '/web', '/public', '/public_html', '/htdocs', '/httpdocs', '/wordpress' );

	public readonly string $folder;

	/** The path at which the folder is served, such as `/blog`. */
	private string $base = '';

	/** @throws Misuse */
	public function __construct( string $site ) {
		$has_index    = static fn ( string $folder ): bool => is_file( "$folder/index.php" ) && str_contains( (string) @file_get_contents( "$folder/index.php" ), 'wp-blog-header.php' );
		$this->folder = array_values( array_filter( array_map( static fn ( string $place ): string => $site . $place, self::PLACES ), $has_index ) )[0]
			?? throw new Misuse( "$site has no readable index.php that loads WordPress. Name the site's document root." );
	}

	public function serve_at( Address $home ): void {
		$this->base = rtrim( $home->path(), '/' );
	}

	/** Whether the web server would send a file, and run no PHP. */
	public function has_static_file( Address $address ): bool {
		$path = $this->path_of( $address );
		return ! str_ends_with( $path, '.php' ) && is_file( $this->folder . $path );
	}

	/** @return array<string, string> What a web server would put in `$_SERVER`. */
	public function server_variables( Address $address ): array {
		$path  = $this->path_of( $address );
		$parts = array();
		preg_match( '~^(.+?\.php)(/.*)?$~sD', $path, $parts );
		$named             = $parts[1] ?? rtrim( $path, '/' ) . '/index.php';
		[ $script, $rest ] = is_file( $this->folder . $named ) ? array( $named, $parts[2] ?? '' ) : array( '/index.php', '' );
		return array(
			...$address->server_variables(),
			...( '' === $rest ? array() : array( 'PATH_INFO' => $rest ) ),
			'SCRIPT_FILENAME' => $this->folder . $script,
			'SCRIPT_NAME'     => $this->base . $script,
			'PHP_SELF'        => $this->base . $script . $rest,
		);
	}

	/** The path beneath the folder, which `..` cannot leave. */
	private function path_of( Address $address ): string {
		$path = $address->path();
		$path = str_starts_with( $path, "$this->base/" ) ? substr( $path, strlen( $this->base ) ) : $path;
		return in_array( '..', explode( '/', $path ), true ) ? '/' : $path;
	}
}
