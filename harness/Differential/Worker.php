<?php

namespace WpHtml\Harness\Differential;

use RuntimeException;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;

/** One side of a comparison: a PHP process that runs cases on request, and is started again after it dies. */
final class Worker {
	/** Processor time for one case. It ends endless loops, native ones too. */
	private const SECONDS = 10;

	private $process = null;
	private array $pipes = array();
	private TempDir $files;

	/** @param array{wordpress: string, suite: string, words: Words[], is_oracle: bool, native: string[], functions: string[], php: string[]} $job */
	public function __construct( private Php $php, private array $job ) {
		$this->files = new TempDir();
	}

	/** Asks for a digest of each of these cases, to be read with receive(). */
	public function request_digests( int $seed, int $first, int $end ): void {
		$this->send( compact( 'seed', 'first', 'end' ) );
	}

	/** Asks for the entries of one case's trace. */
	public function request_trace( array $case ): void {
		$this->send( compact( 'case' ) );
	}

	/** The next answer, or null when the process has died. */
	public function receive(): ?array {
		$answer = self::read( $this->pipes[3] );
		if ( null === $answer ) {
			fclose( $this->pipes[0] );
			file_put_contents( "{$this->files->path}/log", 'Status or signal ' . proc_close( $this->process ) . '.', FILE_APPEND );
			$this->process = null;
		}
		return $answer;
	}

	/** What the last process printed. */
	public function log(): string {
		return trim( substr( file_get_contents( "{$this->files->path}/log" ), 0, 2000 ) );
	}

	public function stop(): void {
		if ( $this->process ) {
			proc_terminate( $this->process, 9 );
			proc_close( $this->process );
			$this->process = null;
		}
	}

	public function __destruct() {
		$this->stop();
	}

	/** The child's side. */
	public static function serve(): void {
		$answers = fopen( 'php://fd/3', 'w' );
		$job     = self::read( STDIN );

		WordPress::load( $job['wordpress'] );
		try {
			WordPress::require_native( ...$job['native'] );
			foreach ( $job['functions'] as $function ) {
				$status = \WpHtml\function_status()[ $function ];
				$status['native'] || throw new RuntimeException( "$function() is not native: " . WordPress::unknown_release( $GLOBALS['wp_version'], $status ) );
			}
			if ( $job['is_oracle'] && extension_loaded( 'wp_html_native' ) ) {
				throw new RuntimeException( 'The extension is loaded where WordPress alone should run.' );
			}
			foreach ( array_filter( $job['php'], WordPress::is_native( ... ) ) as $class ) {
				throw new RuntimeException( "$class is native where WordPress's PHP should run." );
			}
		} catch ( RuntimeException $error ) {
			exit( $error->getMessage() . "\n" );
		}

		$suite = Suite::named( $job['suite'] );
		$run   = static function ( array $case ) use ( $suite, $job ): array {
			set_time_limit( self::SECONDS * Env::slowdown() );
			$trace = new Trace( $job['is_oracle'] );
			$suite->run( $case, $trace );
			return $trace->entries;
		};
		new Trace( $job['is_oracle'] );
		Trace::listen();
		self::write( $answers, array( 'ready' ) );

		while ( $request = self::read( STDIN ) ) {
			if ( isset( $request['case'] ) ) {
				self::write( $answers, $run( $request['case'] ) );
				continue;
			}
			for ( $number = $request['first']; $number < $request['end']; $number++ ) {
				$entries = $run( $suite->case( $request['seed'], $number, $job['words'] ) );
				self::write( $answers, array( hash( 'xxh128', serialize( $entries ) ), count( $entries ), ...( $number + 1 === $request['end'] ? self::new_guarded_calls( $job['functions'] ) : array() ) ) );
			}
		}
	}

	/** @return array{int, int} How many calls have reached these functions' guards since the last time, and how many were declined. */
	private static function new_guarded_calls( array $functions ): array {
		static $counted = array( 0, 0 );

		$status  = $functions ? array_intersect_key( \WpHtml\function_status(), array_flip( $functions ) ) : array();
		$before  = $counted;
		$counted = array( array_sum( array_column( $status, 'calls' ) ), array_sum( array_column( $status, 'declined' ) ) );
		return array( $counted[0] - $before[0], $counted[1] - $before[1] );
	}

	private function send( array $request ): void {
		if ( ! $this->process ) {
			$log           = array( 'file', $this->files->write( 'log', '' ), 'a' );
			$command       = $this->php->command( '-r', 'require $argv[1];' . self::class . '::serve();', dirname( __DIR__ ) . '/autoload.php' );
			$this->process = proc_open( $command, array( array( 'pipe', 'r' ), $log, $log, array( 'pipe', 'w' ) ), $this->pipes );
			self::write( $this->pipes[0], $this->job );
			$this->receive() ?? throw new RuntimeException( $this->log() );
		}
		self::write( $this->pipes[0], $request );
	}

	private static function write( $stream, array $message ): void {
		$bytes = serialize( $message );
		fwrite( $stream, pack( 'N', strlen( $bytes ) ) . $bytes );
	}

	private static function read( $stream ): ?array {
		$header = stream_get_contents( $stream, 4 );
		if ( 4 !== strlen( $header ) ) {
			return null;
		}
		$length = unpack( 'N', $header )[1];
		$bytes  = stream_get_contents( $stream, $length );
		return strlen( $bytes ) === $length ? unserialize( $bytes ) : null;
	}
}
