<?php

namespace WpHtml\Harness\Support;

use RuntimeException;

/**
 * PHP-FPM on private sockets, with one worker in each pool that is never replaced unless it dies.
 *
 * A PHP that comes without FPM is served by its php-cgi, which keeps a worker and OPcache in the same way but has no pools.
 */
final class FastCgi {
	private const BEGIN  = 1;
	private const END    = 3;
	private const PARAMS = 4;
	private const STDIN  = 5;
	private const STDOUT = 6;
	private const STDERR = 7;

	private const SIGUSR2 = PHP_OS_FAMILY === 'Linux' ? 12 : 31;

	private Process $process;
	private TempDir $files;
	private string $logged = '';

	/** The FPM program that belongs to this PHP. */
	public static function fpm(): ?string {
		return self::beside_php( '../sbin/php-fpm' );
	}

	/** The CGI program that belongs to this PHP. */
	public static function cgi(): ?string {
		return self::beside_php( 'php-cgi' );
	}

	/** Why there can be no server here, or null if there can. */
	public static function obstacle(): ?string {
		return null === ( self::fpm() ?? self::cgi() ) ? 'This PHP has neither php-fpm nor php-cgi.' : null;
	}

	/** @param array<string, array<string, string>> $pools Each pool's own INI settings, and FPM's that start with `pm.`. */
	public function __construct( Php $php, array $pools = array( 'www' => array() ), bool $prefers_cgi = false ) {
		$this->files = new TempDir();
		$folder      = $this->files->path;
		$command     = $prefers_cgi || null === self::fpm()
			? array( self::cgi() ?? throw new RuntimeException( self::obstacle() ), '-b', "$folder/www" )
			: array( self::fpm(), '--nodaemonize', '--force-stderr', '--allow-to-run-as-root', '--fpm-config', $this->configure( $pools ) );
		$php         = $php->ini( array( 'display_errors' => '1', 'html_errors' => '0', 'cgi.force_redirect' => '0' ) );

		$this->process = new Process( $php->command_of( ...$command ), array( 'PHP_FCGI_MAX_REQUESTS' => '0' ) );
		$this->process->wait_until( static fn () => @stream_socket_client( "unix://$folder/" . array_key_last( $pools ) ) );
	}

	public function __destruct() {
		$this->process->stop();
	}

	/** Has FPM read a new list of pools, as `systemctl reload` does. */
	public function reload( array $pools ): void {
		$starts = fn () => substr_count( $this->process->stderr(), 'ready to handle connections' );
		$this->process->wait_until( $starts );
		$before = $starts();
		$this->configure( $pools );
		posix_kill( $this->process->pid(), self::SIGUSR2 );
		$this->process->wait_until( static fn () => $starts() > $before );
	}

	/** Writes FPM's configuration, and returns its path. */
	private function configure( array $pools ): string {
		$config = "[global]\nerror_log = {$this->files->path}/log\n";
		foreach ( $pools as $pool => $settings ) {
			$config .= "[$pool]\nlisten = {$this->files->path}/$pool\npm = static\npm.max_children = 1\nclear_env = no\n";
			foreach ( $settings as $name => $value ) {
				$config .= str_starts_with( $name, 'pm.' ) ? "$name = $value\n" : "php_admin_value[$name] = $value\n";
			}
		}
		return $this->files->write( 'fpm.conf', $config );
	}

	/**
	 * Has a script answer a request for an address. Throws if the worker dies instead.
	 *
	 * @return array{status: int, headers: array<string, string>, body: string} Header names are in lower case.
	 */
	public function get( string $script, string $address = '/', string $pool = 'www' ): array {
		return $this->send( $script, $address, $pool )();
	}

	/** What the server has logged, and what its workers have sent for the web server's log. */
	public function log(): string {
		return $this->process->stderr() . $this->logged;
	}

	/** Starts such a request, and gives the function that waits for its response. */
	public function send( string $script, string $address = '/', string $pool = 'www' ): \Closure {
		$parameters = array(
			'REQUEST_METHOD'  => 'GET',
			'SERVER_PROTOCOL' => 'HTTP/1.1',
			'HTTP_HOST'       => WebServer::HOST,
			'SCRIPT_FILENAME' => $script,
			'SCRIPT_NAME'     => '/' . basename( $script ),
			'REQUEST_URI'     => $address,
			'QUERY_STRING'    => (string) parse_url( $address, PHP_URL_QUERY ),
		);
		$pairs      = '';
		foreach ( $parameters as $name => $value ) {
			$pairs .= pack( 'NN', strlen( $name ) | 1 << 31, strlen( $value ) | 1 << 31 ) . $name . $value;
		}
		$socket = @stream_socket_client( "unix://{$this->files->path}/$pool" ) ?: throw new RuntimeException( "The server is gone.\n" . $this->process->stderr() );
		fwrite( $socket, self::record( self::BEGIN, pack( 'nx6', 1 ) ) . self::record( self::PARAMS, $pairs ) . self::record( self::PARAMS ) . self::record( self::STDIN ) );

		return function () use ( $socket, $address ): array {
			[ $head, $body ] = explode( "\r\n\r\n", $this->read_output( $socket, $address ), 2 );
			$headers         = WebServer::headers( explode( "\r\n", $head ) );
			fclose( $socket );
			return array( 'status' => (int) ( $headers['status'] ?? 200 ) ) + compact( 'headers', 'body' );
		};
	}

	private function read_output( $socket, string $address ): string {
		$output = '';
		while ( 8 === strlen( $header = (string) stream_get_contents( $socket, 8 ) ) ) {
			[ 'type' => $type, 'length' => $length, 'padding' => $padding ] = unpack( 'x/Ctype/x2/nlength/Cpadding', $header );

			$content = substr( stream_get_contents( $socket, $length + $padding ), 0, $length );
			if ( self::END === $type ) {
				return $output;
			}
			$output       .= self::STDOUT === $type ? $content : '';
			$this->logged .= self::STDERR === $type ? "$content\n" : '';
		}
		usleep( 100000 ); // The master reports how a worker died a moment later.
		throw new RuntimeException( "The worker died while it served $address.\n$output\n" . $this->process->stderr() );
	}

	private static function record( int $type, string $content = '' ): string {
		return pack( 'CCnnx2', 1, $type, 1, strlen( $content ) ) . $content;
	}

	/** Debian puts the version after each program's name. */
	private static function beside_php( string $name ): ?string {
		$program = dirname( PHP_BINARY ) . "/$name" . substr( basename( PHP_BINARY ), strlen( 'php' ) );
		return is_executable( $program ) ? $program : null;
	}
}
