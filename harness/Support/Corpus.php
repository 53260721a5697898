<?php

namespace WpHtml\Harness\Support;

/** Real documents: the shared corpus where it exists, and otherwise what the project and WordPress have. */
final class Corpus {
	public static function is_available(): bool {
		return is_dir( Env::shared() . '/corpus/pages' );
	}

	/** @return array<string, string> Whole pages, by name. */
	public static function pages(): array {
		return self::read( self::is_available() ? Env::shared() . '/corpus/pages/*.html' : __DIR__ . '/page.html' );
	}

	/** @return array<string, string> Block markup, by name. Without the corpus, the default theme's patterns stand in. */
	public static function posts(): array {
		if ( self::is_available() ) {
			return self::read( Env::shared() . '/corpus/posts/*.html' );
		}
		$patterns = self::read( Env::wordpress() . '/wp-content/themes/twentytwentyfive/patterns/*.php' );
		return preg_replace( array( '~^<\?php.*?\?>\s*~s', '~<\?php.*?\?>~s' ), array( '', 'text' ), $patterns ) ?: self::pages();
	}

	/** @return array<string, string> Posts without blocks, by name. Without the corpus, the posts stand in, less their delimiters. */
	public static function articles(): array {
		return self::read( Env::shared() . '/corpus/articles/*.html' ) ?: preg_replace( '~<!-- /?wp:.*?-->~s', '', self::posts() );
	}

	private static function read( string $pattern ): array {
		$documents = array();
		foreach ( glob( $pattern ) as $file ) {
			$documents[ pathinfo( $file, PATHINFO_FILENAME ) ] = file_get_contents( $file );
		}
		return $documents;
	}
}
