<?php

namespace WpHtml\Tests\Operator;

use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Process;
use WpHtml\Harness\Support\Result;
use WpHtml\Harness\Support\TempDir;

/** bin/wp-html-native. It starts further PHPs, so the settings go into a php.ini that they all read. */
final class Command {
	/** The standard input. */
	public string $input = '';

	private TempDir $files;

	/** @param string[] $wrapper A program to run it under. */
	public function __construct( ?Php $php = null, private array $wrapper = array() ) {
		$settings    = preg_filter( '~^-d~', '', ( $php ?? Php::native() )->command() );
		$this->files = new TempDir();
		$this->files->write( 'settings/php.ini', implode( "\n", $settings ) );
		mkdir( $this->temp() );
	}

	/** The command's folder for temporary files. */
	public function temp(): string {
		return "{$this->files->path}/temp";
	}

	public function start( string ...$arguments ): Process {
		$env = array(
			'PHPRC'            => "{$this->files->path}/settings",
			'PHP_INI_SCAN_DIR' => "{$this->files->path}/none",
			'TMPDIR'           => $this->temp(),
		);
		return new Process( array( ...$this->wrapper, PHP_BINARY, Env::root() . '/bin/wp-html-native', ...$arguments ), $env, $this->input );
	}

	public function run( string ...$arguments ): Result {
		return $this->start( ...$arguments )->wait( 600 );
	}

	/** The report, with the exit status under `exit`. Throws if anything goes to the error stream. */
	public function json( string ...$arguments ): array {
		$result = $this->run( '--json', ...$arguments );
		if ( '' !== $result->stderr ) {
			throw new \RuntimeException( (string) $result );
		}
		return json_decode( $result->stdout, true, flags: JSON_THROW_ON_ERROR ) + array( 'exit' => $result->status );
	}
}
