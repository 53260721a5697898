<?php

namespace WpHtml\Harness\Support;

use RuntimeException;

/** A child process, started without a shell, that does not outlive this object. */
final class Process {
	private $handle;
	private TempDir $files;
	private ?int $status = null;

	/**
	 * @param string[]              $command The program and its arguments.
	 * @param array<string, string> $env     Variables to add to this process's own.
	 */
	public function __construct( private array $command, array $env = array(), string $stdin = '', ?string $cwd = null ) {
		$this->files  = new TempDir();
		$streams      = array(
			array( 'file', $this->files->write( 'stdin', $stdin ), 'r' ),
			array( 'file', $this->files->write( 'stdout', '' ), 'a' ),
			array( 'file', $this->files->write( 'stderr', '' ), 'a' ),
		);
		$this->handle = proc_open( $command, $streams, $pipes, $cwd, $env + getenv() ) ?: throw new RuntimeException( "Cannot start $command[0]." );
	}

	/** The path of the first of these programs that is installed. The sbin folders are searched too. */
	public static function find( string ...$names ): ?string {
		foreach ( $names as $name ) {
			foreach ( explode( PATH_SEPARATOR, getenv( 'PATH' ) . ':/usr/sbin:/usr/local/sbin' ) as $folder ) {
				if ( is_executable( "$folder/$name" ) ) {
					return "$folder/$name";
				}
			}
		}
		return null;
	}

	public function pid(): int {
		return $this->poll()['pid'];
	}

	public function is_running(): bool {
		return null === $this->status && $this->poll()['running'];
	}

	/** What the process has written to its error stream so far. */
	public function stderr(): string {
		return file_get_contents( "{$this->files->path}/stderr" );
	}

	/** Waits for the end. A process that takes longer is killed, which throws. */
	public function wait( float $seconds = 120 ): Result {
		if ( ! self::poll_until( fn () => ! $this->is_running(), $seconds ) ) {
			$this->stop();
			throw new RuntimeException( "{$this->command[0]} did not end in $seconds seconds.\n" . $this->stderr() );
		}
		return new Result( $this->status, file_get_contents( "{$this->files->path}/stdout" ), $this->stderr() );
	}

	/** Waits until a server is ready. Throws if it ends first or takes longer. */
	public function wait_until( callable $is_ready, float $seconds = 60 ): void {
		if ( ! self::poll_until( fn () => ! $this->is_running() || $is_ready(), $seconds ) || ! $this->is_running() ) {
			throw new RuntimeException( "{$this->command[0]} did not get ready.\n" . $this->stderr() );
		}
	}

	/** Asks the process to end, and kills it if it does not. */
	public function stop(): void {
		foreach ( array( 15, 9 ) as $signal ) {
			if ( $this->is_running() ) {
				proc_terminate( $this->handle, $signal );
				self::poll_until( fn () => ! $this->is_running(), 10 );
			}
		}
	}

	public function __destruct() {
		$this->stop();
	}

	/** PHP tells the exit code only once, so every question goes through here. */
	private function poll(): array {
		$state = proc_get_status( $this->handle );
		if ( ! $state['running'] ) {
			$this->status ??= $state['signaled'] ? 128 + $state['termsig'] : $state['exitcode'];
		}
		return $state;
	}

	private static function poll_until( callable $condition, float $seconds ): bool {
		$deadline = microtime( true ) + $seconds * Env::slowdown();
		while ( ! $condition() ) {
			if ( microtime( true ) > $deadline ) {
				return false;
			}
			usleep( 3000 * Env::slowdown() );
		}
		return true;
	}
}
