<?php

namespace WpHtml\Harness\Support;

/** PHP's own web server, on a free loopback port. */
final class WebServer {
	/** The host that get() names, so that servers on different ports give the same links. */
	public const HOST = 'localhost';

	public readonly string $url;
	private Process $process;

	public function __construct( Php $php, string $folder ) {
		$this->process = $php->start( '-S', '127.0.0.1:0', '-t', $folder );
		$this->process->wait_until(
			function () use ( &$started ) {
				return preg_match( '~\((http://[\d.:]+)\) started~', $this->process->stderr(), $started );
			}
		);
		$this->url = $started[1];
	}

	/** @return array{status: int, headers: array<string, string>, body: string} Header names are in lower case. */
	public function get( string $path ): array {
		$options = array(
			'header'          => 'Host: ' . self::HOST,
			'ignore_errors'   => true,
			'follow_location' => false,
		);
		$stream  = fopen( $this->url . $path, 'r', false, stream_context_create( array( 'http' => $options ) ) );
		$lines   = stream_get_meta_data( $stream )['wrapper_data'];
		return array(
			'status'  => (int) explode( ' ', $lines[0] )[1],
			'headers' => self::headers( array_slice( $lines, 1 ) ),
			'body'    => stream_get_contents( $stream ),
		);
	}

	/** @return array<string, string> Keyed by name in lower case. */
	public static function headers( array $lines ): array {
		$headers = array();
		foreach ( $lines as $line ) {
			[ $name, $value ]               = explode( ':', $line, 2 );
			$headers[ strtolower( $name ) ] = trim( $value );
		}
		return $headers;
	}
}
