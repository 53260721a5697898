<?php

namespace WpHtml\Tests\Server;

use RuntimeException;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\FastCgi;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;

/** A copy of WordPress's parsers, with an index.php that answers with the workload. */
final class Install {
	public readonly string $path;
	private TempDir $files;
	private int $clock;

	public function __construct( array $changes = array(), ?string $wordpress = null, string $responder = Workload::class ) {
		$this->files = WordPress::copy( $changes, $wordpress );
		$this->path  = $this->files->path;
		$this->clock = time() - 1000;
		$this->files->write( 'index.php', '<?php require ' . var_export( Env::root() . '/tests-php/bootstrap.php', true ) . "; $responder::respond( __DIR__ );" );
	}

	/** Those of the files that the extension replaces or depends on, relative to wp-includes/. */
	public static function parser_files( string $wordpress ): array {
		return array_values( preg_grep( '~html-api|block-p|token-map~', WordPress::files( $wordpress ) ) );
	}

	public function read( string $file ): string {
		return file_get_contents( "$this->path/$file" );
	}

	/** OPcache tells files apart by the second in which they changed, so each change gets its own. */
	public function write( string $file, string $code ): string {
		touch( $path = $this->files->write( $file, $code ), ++$this->clock );
		return $path;
	}

	/** What the workload gives on WordPress's own PHP, with the files as they are now. */
	public function expected(): array {
		return Php::plain()->wordpress( $this->path )->call( Workload::class . '::run' );
	}

	/** See Workload::respond(). */
	public function request( FastCgi $server, string $address = '/', string $pool = 'www', ?string $script = null ): array {
		$body = $server->get( $script ?? "$this->path/index.php", $address, $pool )['body'];
		return str_starts_with( $body, 'a:' ) ? unserialize( $body ) : throw new RuntimeException( "The request failed: $body" );
	}
}
