<?php

namespace WpHtml\Tests\Server;

use RuntimeException;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;

/** A site that needs no file outside its own folder, so that a server's unprivileged workers can run it. */
final class Tenant {
	private const INDEX = <<<'PHP'
		<?php
		is_file( __DIR__ . '/wp-config.php' ) && require __DIR__ . '/wp-config.php';
		defined( 'ABSPATH' ) || define( 'ABSPATH', __DIR__ . '/' );
		define( 'WPINC', 'wp-includes' );
		define( 'WP_DEBUG', false );
		foreach ( %s as $file ) {
			require __DIR__ . "/wp-includes/$file";
		}
		is_file( __DIR__ . '/plugin.php' ) && $answer = require __DIR__ . '/plugin.php';
		$loaded = extension_loaded( 'wp_html_native' );
		echo json_encode( array(
			'page'      => wpautop( WP_HTML_Processor::normalize( '<B>Tea' ) ),
			'is_native' => ( new ReflectionMethod( 'WP_HTML_Processor', 'next_tag' ) )->isInternal(),
			'reason'    => $loaded ? WpHtml\status()['WP_HTML_Processor']['reason'] : 'absent',
			'function'  => $loaded ? WpHtml\function_status()['wpautop']['reason'] : 'absent',
			'is_cached' => function_exists( 'opcache_is_script_cached' ) && opcache_is_script_cached( __FILE__ ),
			'plugin'    => $answer ?? null,
			'pid'       => getmypid(),
		) ), "\n";
		PHP;

	public readonly string $path;
	public readonly string $script;
	private TempDir $files;

	/** @param array<string, callable> $changes As for WordPress::copy(). */
	public function __construct( array $changes = array() ) {
		$mask         = umask( 022 );
		$this->files  = WordPress::copy( $changes );
		$this->path   = $this->files->path;
		$this->script = $this->write( 'index.php', sprintf( self::INDEX, var_export( WordPress::files( $this->path ), true ) ) );
		chmod( $this->path, 0755 );
		umask( $mask );
	}

	/** wp-config.php runs before WordPress loads, and plugin.php after. */
	public function write( string $file, string $code ): string {
		chmod( $path = $this->files->write( $file, $code ), 0644 );
		return $path;
	}

	/** What index.php has answered. Throws unless the page is right. */
	public static function read( array $response ): array {
		$body   = $response['body'];
		$answer = json_decode( $body, true );
		return "<p><b>Tea</b></p>\n" === ( $answer['page'] ?? null ) ? $answer : throw new RuntimeException( "The request failed: $body" );
	}
}
