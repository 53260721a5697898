<?php

namespace WpHtml\Operator\Scan;

use WpHtml\Operator\Code\Tokens;

/** Where a site keeps its code, according to its index.php, its wp-config.php and the files that they include. */
final class Config {
	private const FOLDERS = array( 'WP_CONTENT_DIR', 'WP_PLUGIN_DIR', 'WPMU_PLUGIN_DIR' );

	private const MAX_FILES = 100;
	private const MAX_BYTES = 1 << 20;

	/** @var list<string> The folders from which it loads WordPress. */
	public array $cores = array();

	/** @var list<string> The folders of plugins and themes that it names. */
	public array $folders = array();

	/** @var list<string> Composer's folders from which it loads classes. */
	public array $vendors = array();

	/** @var array<string, string> The files that were read, by their real paths. */
	public array $files = array();

	/** @var array<string, string> Why there may be more folders than those, by the file that leaves it open. */
	public array $doubts = array();

	private Strings $strings;

	/** @var array<string, string> The file that defines each of FOLDERS. */
	private array $definers = array();

	/** @param ?string $core The folder of the site's WordPress, if that is known. */
	public function __construct( private string $site, private ?string $core = null ) {
		$this->strings = new Strings();
		if ( null !== $core ) {
			$this->strings->learn( 'ABSPATH', array( "$core/", dirname( realpath( "$core/wp-load.php" ) ?: "$core/wp-load.php" ) . '/' ) );
		}
		foreach ( array( "$site/index.php", ...self::files_of( $site, $core ) ) as $file ) {
			$this->read( $file );
		}
		foreach ( $this->definers as $name => $file ) {
			$this->add_folders( $name, $file );
		}
	}

	/** @return list<string> The wp-config.php of the site and of its WordPress, which also looks in the folder above. */
	public static function files_of( string $site, ?string $core ): array {
		$files = array( "$site/wp-config.php" );
		if ( null !== $core ) {
			$looks_above = ! is_file( "$core/wp-config.php" ) && ! is_file( dirname( $core ) . '/wp-settings.php' );
			$files[]     = ( $looks_above ? dirname( $core ) : $core ) . '/wp-config.php';
		}
		return array_values( array_filter( $files, is_file( ... ) ) );
	}

	private function read( string $path ): void {
		$file = (string) realpath( $path );
		if ( ! is_file( $file ) || isset( $this->files[ $file ] ) ) {
			return;
		}
		$code = count( $this->files ) < self::MAX_FILES && (int) filesize( $file ) <= self::MAX_BYTES ? @file_get_contents( $file ) : false;
		if ( false === $code ) {
			$this->doubts[ $path ] = is_readable( $file ) ? 'The configuration is too large to follow.' : 'The file cannot be read.';
			return;
		}
		$this->files[ $file ] = $path;
		// @mago-expect analysis:avoid-catching-error
		try {
			$tokens = new Tokens( $code );
		} catch ( \CompileError $error ) {
			$this->doubts[ $path ] = sprintf( 'PHP %s cannot parse line %d.', PHP_VERSION, $error->getLine() );
			return;
		}
		for ( $at = 0; $at < $tokens->count(); $at++ ) {
			$this->visit( $tokens, $file, $at );
		}
	}

	private function visit( Tokens $tokens, string $file, int $at ): void {
		$values_at = fn ( int $start ): array => $this->strings->of( $tokens, $file, $start, $tokens->end_of( $start ) );
		$text      = $tokens->text( $at );
		$line      = $tokens->line( $at );
		if ( $tokens->is( $at, T_VARIABLE ) && $tokens->is( $at + 1, '=', T_COALESCE_EQUAL, T_CONCAT_EQUAL ) ) {
			$before = $tokens->is( $at + 1, T_CONCAT_EQUAL ) ? $this->strings->of_name( $text ) : array( '' );
			$this->strings->learn( $text, Strings::joined( $before, $values_at( $at + 2 ) ) );
		} elseif ( $tokens->is( $at, T_STRING ) && $tokens->is( $at - 1, T_CONST, ',' ) && $tokens->is( $at + 1, '=' ) ) {
			$this->define( array( $text ), $values_at( $at + 2 ), $file, $line );
		} elseif ( 'define' === ltrim( strtolower( $text ), '\\' ) && $tokens->is( $at + 1, '(' ) && ! $tokens->is( $at - 1, T_FUNCTION ) ) {
			$this->define( $values_at( $at + 2 ), $values_at( $tokens->end_of( $at + 2 ) + 2 ), $file, $line );
		} elseif ( in_array( trim( $text, '\'"' ), self::FOLDERS, true ) && $tokens->is( $at, T_CONSTANT_ENCAPSED_STRING ) && $tokens->is( $at + 1, ',', T_DOUBLE_ARROW ) ) {
			// The name and a value go to a library that defines it, as in `set( 'WP_CONTENT_DIR', $folder )`.
			$this->define( array( trim( $text, '\'"' ) ), $values_at( $at + 2 ), $file, $line );
		} elseif ( $tokens->is( $at, T_REQUIRE, T_REQUIRE_ONCE, T_INCLUDE, T_INCLUDE_ONCE ) ) {
			foreach ( $values_at( $at + 1 ) as $path ) {
				$this->follow( $path, $file, $line );
			}
		} elseif ( $tokens->is( $at, T_EVAL ) ) {
			$this->doubt( $file, $line, 'runs code with eval()' );
		}
	}

	/**
	 * @param list<string> $names
	 * @param list<string> $values
	 */
	private function define( array $names, array $values, string $file, int $line ): void {
		foreach ( $names as $name ) {
			if ( ! Strings::is_known( $name ) ) {
				if ( array_filter( self::FOLDERS, static fn ( string $folder ): bool => @fnmatch( self::pattern( $name ), $folder ) ) ) {
					$this->doubt( $file, $line, 'defines a constant whose name only running it would tell' );
				}
			} elseif ( 'ABSPATH' !== $name || null === $this->core ) {
				// WordPress has defined ABSPATH before it reads wp-config.php.
				$this->strings->learn( $name, $values );
			}
			if ( 'ABSPATH' === $name ) {
				array_push( $this->cores, ...$this->absolute( $values ) );
			} elseif ( in_array( $name, self::FOLDERS, true ) ) {
				$this->definers[ $name ] = $file;
			}
		}
	}

	private function follow( string $path, string $file, int $line ): void {
		$folder = dirname( $path );
		if ( preg_match( '~(^|[/\0])wp-(blog-header|load|settings)\.php$~D', $path ) ) {
			array_push( $this->cores, ...$this->absolute( array( $folder ) ) );
		} elseif ( ! Strings::is_known( $folder ) || ! ( Strings::is_known( $path ) || ( '.' !== $folder && str_ends_with( $path, '.php' ) ) ) ) {
			$this->doubt( $file, $line, 'includes a file that only running it would tell' );
		} else {
			foreach ( str_starts_with( $path, '/' ) ? array( $path ) : array( "$this->site/$path", dirname( $file ) . "/$path" ) as $place ) {
				$this->include( $place );
			}
		}
	}

	/** For `environments/UNKNOWN.php`, each file that fits is read. A missing file is fine, as most are optional. */
	private function include( string $path ): void {
		for ( $folder = dirname( $path ); '/' !== $folder && ! is_dir( $folder ); ) {
			$folder = dirname( $folder );
		}
		if ( ! file_exists( "$folder/." ) || ( ! Strings::is_known( $path ) && ! is_readable( $folder ) ) ) {
			$this->doubts[ $folder ] = 'The folder cannot be read.';
		} elseif ( 'autoload.php' === basename( $path ) && is_dir( dirname( $path ) . '/composer' ) ) {
			$this->vendors[] = (string) realpath( $folder );
		} else {
			foreach ( @glob( self::pattern( $path ) ) ?: array() as $file ) {
				$this->read( $file );
			}
		}
	}

	private function add_folders( string $name, string $file ): void {
		$values  = $this->strings->of_name( $name );
		$known   = $this->absolute( $values );
		$present = array_filter( $known, is_dir( ... ) );
		array_push( $this->folders, ...$present );
		if ( count( $known ) < count( $values ) ) {
			$this->doubts[ $file ] ??= "Only running it would tell where $name is. Scan that folder by itself.";
		} elseif ( ! $present && ! ( 'WPMU_PLUGIN_DIR' === $name && is_dir( dirname( $known[0] ?? '' ) ) ) ) {
			$this->doubts[ $file ] ??= "Its $name, " . implode( ' or ', $known ) . ', is missing or cannot be reached.';
		}
	}

	/**
	 * @param list<string> $paths
	 * @return list<string> Those that are known. Links in them stay, unless `..` follows.
	 */
	private function absolute( array $paths ): array {
		$found = array();
		foreach ( array_filter( $paths, Strings::is_known( ... ) ) as $path ) {
			$path    = str_starts_with( $path, '/' ) ? $path : "$this->site/$path";
			$found[] = rtrim( str_contains( $path, '/.' ) ? ( realpath( $path ) ?: $path ) : $path, '/' );
		}
		return $found;
	}

	private function doubt( string $file, int $line, string $what ): void {
		$this->doubts[ $file ] ??= "Line $line $what, so the site's plugins may be somewhere else.";
	}

	/** For glob() and fnmatch(), in which UNKNOWN is `*`. */
	private static function pattern( string $value ): string {
		return strtr( addcslashes( $value, '\\*?[' ), Strings::UNKNOWN, '*' );
	}
}
