<?php

namespace WpHtml\Tests\Server;

use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Process;
use WpHtml\Harness\Support\TempDir;

/** Debian's Apache with mod_php, on a free loopback port. A script's path is its address. */
final class Apache {
	private const MODULES = '/usr/lib/apache2/modules';
	private const MOD_PHP = self::MODULES . '/libphp' . PHP_MAJOR_VERSION . '.' . PHP_MINOR_VERSION . '.so';

	private string $address;
	private Process $process;
	private TempDir $files;

	/** Why there can be no server here, or null if there can. */
	public static function obstacle(): ?string {
		return '/usr/bin' === dirname( PHP_BINARY ) && is_file( self::MOD_PHP ) && Process::find( 'apache2' ) ? null : "This needs Debian's Apache, and mod_php for this PHP.";
	}

	/** @param int $requests_per_worker After so many a worker is replaced. Zero means never. */
	public function __construct( Php $php, int $workers = 2, int $requests_per_worker = 0, string $directives = '' ) {
		$this->address = stream_socket_get_name( stream_socket_server( 'tcp://127.0.0.1:0' ), false );
		$this->files   = new TempDir();
		$folder        = $this->files->path;
		$modules       = self::MODULES;
		$mod_php       = self::MOD_PHP;
		$temporary     = dirname( $folder );
		$config        = <<<CONFIG
			LoadModule mpm_prefork_module $modules/mod_mpm_prefork.so
			LoadModule authz_core_module $modules/mod_authz_core.so
			LoadModule php_module $mod_php
			ServerName localhost
			ServerRoot $folder
			DefaultRuntimeDir $folder
			PidFile $folder/pid
			ErrorLog $folder/log
			Listen $this->address
			User nobody
			Group nogroup
			StartServers $workers
			MinSpareServers $workers
			MaxRequestWorkers $workers
			MaxConnectionsPerChild $requests_per_worker
			PHPIniDir $folder
			DocumentRoot $temporary
			SetHandler application/x-httpd-php
			$directives
			CONFIG;
		$this->configure( $php );
		$this->files->write( 'log', '' );

		// Apache signals its whole process group. NO_DETACH gives it one of its own, which FOREGROUND does not.
		$command       = array( Process::find( 'apache2' ), '-DNO_DETACH', '-f', $this->files->write( 'apache.conf', "$config\n" ) );
		$this->process = new Process( $command, array( 'PHP_INI_SCAN_DIR' => "$folder/none" ) );
		$this->process->wait_until( $this->starts( ... ) );
	}

	public function __destruct() {
		$this->process->stop();
	}

	/** Has Apache start PHP again in the same process: `USR1` is its reload, and `HUP` its restart. */
	public function restart( string $signal, ?Php $php = null ): void {
		$before = $this->starts();
		$php && $this->configure( $php );
		$workers = $this->workers();
		posix_kill( $this->process->pid(), array( 'HUP' => 1, 'USR1' => 10 )[ $signal ] );
		$this->process->wait_until( fn () => $this->starts() > $before && ! array_intersect( $workers, $this->workers() ) );
	}

	/** @return array{body: string} */
	public function get( string $script, string $address = '/' ): array {
		return $this->send( $script, $address )();
	}

	/** Starts a request for a script, with the query of that address. Gives the function that waits for the response. */
	public function send( string $script, string $address = '/' ): \Closure {
		$socket = stream_socket_client( "tcp://$this->address" );
		fwrite( $socket, 'GET ' . substr( $script, strlen( dirname( $this->files->path ) ) ) . strstr( $address, '?' ) . " HTTP/1.0\r\n\r\n" );
		return function () use ( $socket ): array {
			$response = explode( "\r\n\r\n", stream_get_contents( $socket ), 2 );
			fclose( $socket );
			return array( 'body' => $response[1] ?? throw new \RuntimeException( "The worker died.\n{$this->log()}" ) );
		};
	}

	/** The text of its ErrorLog. */
	public function log(): string {
		return file_get_contents( "{$this->files->path}/log" ) . $this->process->stderr();
	}

	private function configure( Php $php ): void {
		$this->files->write( 'php.ini', implode( "\n", preg_filter( '~^-d~', '', $php->ini( array( 'display_errors' => '1', 'html_errors' => '0' ) )->command() ) ) );
	}

	private function starts(): int {
		return substr_count( $this->log(), 'resuming normal operations' );
	}

	/** @return list<string> The IDs of those that have not ended. */
	private function workers(): array {
		$is_ours = fn ( $status ) => preg_match( "~\) [^Z] {$this->process->pid()} ~", (string) @file_get_contents( $status ) );
		return array_map( static fn ( $status ) => basename( dirname( $status ) ), array_filter( glob( '/proc/[0-9]*/stat' ), $is_ours ) );
	}
}
