<?php

namespace WpHtml\Harness\Adoption;

use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;

/** A copy of WordPress that notes which of some lines run. It needs no debugger, which a host may lack. */
final class Coverage {
	/** The copy. */
	public readonly string $wordpress;

	private TempDir $copy;

	/** @var array<string, array<int, string>> For each file and line, the name of the probe that tells of it. */
	private array $probes = array();

	/** @param array<string, list<int>> $lines By path under wp-includes/. Lines outside of functions are not watched. */
	public function __construct( string $original, array $lines ) {
		$this->copy      = WordPress::copy_of_code( $original );
		$this->wordpress = $this->copy->path;
		$log             = var_export( $this->copy->write( 'reached', '' ), true );

		foreach ( array_filter( $lines ) as $file => $numbers ) {
			$code   = file_get_contents( "$original/wp-includes/$file" );
			$starts = array_intersect_key( Statements::of( $code ), array_flip( $numbers ) );
			ksort( $starts );
			$this->probes[ $file ] = array_map( static fn ( $start ) => "$file@$start", $starts );

			rsort( $starts );
			foreach ( array_unique( $starts ) as $start ) {
				$code = substr_replace( $code, '\\' . self::class . "::reach( $log, '$file@$start' ); ", $start, 0 );
			}
			$this->copy->write( "wp-includes/$file", $code );
		}
	}

	/** Runs inside the copy. It writes at once, as a case may end the process. */
	public static function reach( string $log, string $probe ): void {
		static $noted = array();

		$noted[ $probe ] ??= file_put_contents( $log, "$probe\n", FILE_APPEND );
	}

	public function count(): int {
		return array_sum( array_map( 'count', $this->probes ) );
	}

	/** @return array<string, list<int>> The lines that have not run, by file. */
	public function unreached(): array {
		$reached = file( "$this->wordpress/reached", FILE_IGNORE_NEW_LINES );
		return array_filter( array_map( static fn ( $probes ) => array_keys( array_diff( $probes, $reached ) ), $this->probes ) );
	}
}
