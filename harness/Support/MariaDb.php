<?php

namespace WpHtml\Harness\Support;

use mysqli;
use mysqli_sql_exception;

/** A throwaway database server on a private socket, with an empty database `wordpress` and no password for `root`. */
final class MariaDb {
	public readonly string $socket;
	private Process $server;
	private TempDir $files;

	/** Why there can be no server here, or null if there can. */
	public static function obstacle(): ?string {
		return match ( true ) {
			! extension_loaded( 'mysqli' )       => 'This PHP lacks mysqli.',
			null === Process::find( 'mariadbd' ) => 'MariaDB is not installed.',
			default                              => null,
		};
	}

	public function __construct() {
		if ( null !== self::obstacle() ) {
			throw new \RuntimeException( self::obstacle() );
		}
		$this->files  = new TempDir();
		$this->socket = "{$this->files->path}/socket";
		$options      = array( '--no-defaults', "--datadir={$this->files->path}/data", '--innodb-log-file-size=8M', '--innodb-flush-log-at-trx-commit=0', ...( 0 === posix_geteuid() ? array( '--user=root' ) : array() ) );

		$installed = ( new Process( array( Process::find( 'mariadb-install-db' ), ...$options, '--auth-root-authentication-method=normal', '--skip-test-db' ) ) )->wait();
		if ( 0 !== $installed->status ) {
			throw new \RuntimeException( (string) $installed );
		}
		$this->server = new Process( array( Process::find( 'mariadbd' ), ...$options, '--skip-networking', "--socket=$this->socket" ) );
		$this->server->wait_until( $this->create_database( ... ) );
	}

	public function __destruct() {
		$this->server->stop();
	}

	private function create_database(): bool {
		try {
			return ( new mysqli( 'localhost', 'root', '', null, null, $this->socket ) )->query( 'CREATE DATABASE wordpress' );
		} catch ( mysqli_sql_exception ) {
			return false;
		}
	}
}
