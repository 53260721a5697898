<?php

namespace WpHtml\Harness\Support;

use RuntimeException;

/** How a process ended. */
final class Result {
	/** @param int $status The exit code, or 128 plus the signal that ended the process. */
	public function __construct(
		public readonly int $status,
		public readonly string $stdout,
		public readonly string $stderr
	) {
	}

	/** The output of a process that succeeded and reported nothing. Throws for any other. */
	public function output(): string {
		if ( 0 !== $this->status || '' !== $this->stderr ) {
			throw new RuntimeException( (string) $this );
		}
		return $this->stdout;
	}

	public function __toString(): string {
		return "The process ended with status $this->status.\n" . substr( $this->stderr, 0, 4000 ) . substr( $this->stdout, -2000 );
	}
}
