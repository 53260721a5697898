<?php

namespace WpHtml\Bench;

use RuntimeException;

/** A running process that answers over pipes. It ends with this object. */
final class Worker {
	/** @var resource */
	private $process;
	/** @var array<int, resource> */
	private array $pipes = array();
	/** @var resource */
	private $errors;

	/** @param list<string> $command */
	public function __construct( array $command ) {
		$this->errors  = tmpfile() ?: throw new RuntimeException( 'Cannot make a temporary file.' );
		$streams       = array( array( 'pipe', 'r' ), array( 'pipe', 'w' ), $this->errors );
		$this->process = proc_open( $command, $streams, $this->pipes ) ?: throw new RuntimeException( "Cannot start $command[0]." );
	}

	/** The next line of output. If the process ends first, or has written any error output, this throws that. */
	public function line(): string {
		$line = fgets( $this->pipes[1] );
		rewind( $this->errors );
		$errors = (string) stream_get_contents( $this->errors );
		if ( false === $line || '' !== $errors ) {
			throw new RuntimeException( $errors ?: 'A measured process ended without a word.' );
		}
		return $line;
	}

	public function bytes( int $count ): string {
		return (string) stream_get_contents( $this->pipes[1], $count );
	}

	public function ask( string $question ): string {
		fwrite( $this->pipes[0], "$question\n" );
		return $this->line();
	}

	public function __destruct() {
		array_map( 'fclose', $this->pipes );
		proc_close( $this->process );
	}
}
