<?php

namespace WpHtml\Operator\Compare;

use RuntimeException;
use WpHtml\Operator\Cli\Coverage;
use WpHtml\Operator\Cli\Extension;
use WpHtml\Operator\Probe\Probe;

/**
 * PHP's own web server on a loopback port, with or without the takeover. It keeps OPcache warm as a real one does.
 *
 * @phpstan-import-type Status from Coverage
 */
final class Server {
	private const PATIENCE_SECONDS = 60;

	private string $folder;
	private string $socket = '';

	/** @var resource|false */
	private $process = false;

	/** @throws RuntimeException */
	public function __construct( private DocumentRoot $root, private Cookies $cookies, private bool $takes_over ) {
		$this->folder = sys_get_temp_dir() . '/wp-html-native-' . bin2hex( random_bytes( 8 ) );
		if ( ! @mkdir( $this->folder, 0700 ) ) {
			throw new RuntimeException( "Cannot make the folder $this->folder." );
		}
	}

	public function __destruct() {
		$this->stop();
		foreach ( array( 'order', 'record', 'output', 'log' ) as $file ) {
			@unlink( "$this->folder/$file" );
		}
		@rmdir( $this->folder );
	}

	/** @throws RuntimeException If there is no answer. The next request gets a new process. */
	public function get( Request $request ): Response {
		if ( false === $this->process ) {
			$this->start();
		}
		$address = $request->address;
		$key     = bin2hex( random_bytes( 16 ) );
		$order   = array( 'key' => $key, 'server' => $this->root->server_variables( $address ), 'sealed' => $request->is_sealed, 'task' => $request->task?->value );
		file_put_contents( "$this->folder/order", serialize( $order ) );
		file_put_contents( "$this->folder/record", '' );

		$text = $this->exchange( "GET /$key?{$address->query()} HTTP/1.0\r\nHost: {$address->authority()}\r\nUser-Agent: wp-html-native\r\nAccept: */*\r\n{$this->cookies->header()}\r\n" );
		/** @var ?array{seconds: float, classes: ?array<string, Status>, functions: array<string, Status>, logged_in: bool, done: list<string>} $record */
		$record = json_decode( $this->read( 'record' ), true );
		if ( null === $text || null === $record ) {
			$this->stop();
			$what = null === $text ? 'gave no answer in ' . self::PATIENCE_SECONDS . ' seconds' : 'ended in the middle of the request';
			throw new NoAnswer( rtrim( "PHP $what. {$this->last_message()}" ), $this->takes_over );
		}
		$classes = $record['classes'] ?? throw new RuntimeException( "PHP's web server does not load the extension. Name it with --library, and not in an option for PHP." );
		$text    = $this->cookies->hidden_in( (string) preg_replace( '~^Date: .*\n~m', '', $text, 1 ) );
		return new Response( $text, $record['seconds'], new Coverage( $classes, $record['functions'] ), $record['logged_in'], $record['done'] );
	}

	/** @return list<string> What PHP has logged so far, without times, stack traces, repeats and the extension's own lines. */
	public function messages(): array {
		$found = array();
		preg_match_all( '~^\[[^]\n]+] (?!wp_html_native\b)(.+)~m', $this->cookies->hidden_in( $this->read( 'log' ) ), $found );
		return array_values( array_unique( $found[1] ) );
	}

	public function last_message(): string {
		return array_slice( $this->messages(), -1 )[0] ?? '';
	}

	/** @throws RuntimeException */
	private function start(): void {
		$settings = array(
			'wp_html_native.takeover'        => $this->takes_over ? '1' : '0',
			'wp_html_native.exclude_paths'   => '',
			// A tripped fuse would have the later pages run as PHP, and so come out the same.
			'wp_html_native.fuse'            => '0',
			'opcache.enable'                 => '1',
			'opcache.file_update_protection' => '0',
			'opcache.file_cache'             => '',
			'display_errors'                 => '0',
			'log_errors'                     => '1',
			'error_log'                      => "$this->folder/log",
		);
		$command  = array( ...Extension::php( $settings ), '-q', '-S', '127.0.0.1:0', '-t', $this->root->folder, dirname( __DIR__ ) . '/Probe/router.php' );
		$streams  = array( array( 'file', '/dev/null', 'r' ), array( 'file', '/dev/null', 'w' ), array( 'file', "$this->folder/output", 'w' ) );
		$pipes    = array();
		$env      = array_diff_key( array( Probe::FOLDER => $this->folder ) + getenv(), array( 'PHP_CLI_SERVER_WORKERS' => '' ) );

		$this->process = proc_open( $command, $streams, $pipes, null, $env );
		$found         = array();
		for ( $deadline = time() + self::PATIENCE_SECONDS; ! preg_match( '~\(http://([\d.:]+)\) started~', $this->read( 'output' ), $found ); usleep( 5000 ) ) {
			if ( false === $this->process || ! proc_get_status( $this->process )['running'] || time() > $deadline ) {
				throw new RuntimeException( "PHP's web server does not start. " . trim( $this->read( 'output' ) ) );
			}
		}
		$this->socket = "tcp://$found[1]";
	}

	private function stop(): void {
		if ( false !== $this->process ) {
			proc_terminate( $this->process, 9 );
			proc_close( $this->process );
			$this->process = false;
		}
	}

	/** @return ?string Null if the answer takes too long. */
	private function exchange( string $request ): ?string {
		$connection = @stream_socket_client( $this->socket );
		if ( false === $connection ) {
			return '';
		}
		stream_set_timeout( $connection, self::PATIENCE_SECONDS );
		fwrite( $connection, $request );
		for ( $text = ''; ! feof( $connection ); ) {
			$text .= (string) @fread( $connection, 1 << 16 );
			if ( stream_get_meta_data( $connection )['timed_out'] ) {
				return null;
			}
		}
		return $text;
	}

	private function read( string $file ): string {
		return (string) @file_get_contents( "$this->folder/$file" );
	}
}
