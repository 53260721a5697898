<?php

namespace WpHtml\Bench;

use RuntimeException;
use WpHtml\Tests\Support\Env;
use WpHtml\Tests\Support\FastCgi;
use WpHtml\Tests\Support\Php;
use WpHtml\Tests\Support\Process;
use WpHtml\Tests\Support\Site;
use WpHtml\Tests\Support\TempDir;

/**
 * Samples how much of a request is spent in the classes that the extension replaces, not counting PHP code that they call.
 *
 * Excimer finds the time in those classes' files. It charges a native method to its caller, so perf adds the time
 * in the extension's library and in the C functions that this calls.
 */
final class Share {
	private const PERIOD = 0.00025;

	/** Runs before each request, and appends its duration and its samples in the parsers' files to a log. */
	private const SAMPLER = <<<'PHP'
		<?php
		$sampler = new ExcimerProfiler();
		$sampler->setPeriod( %F );
		$sampler->setMaxDepth( 1 );
		$sampler->start();
		$sampled_since = hrtime( true );
		register_shutdown_function( 'register_shutdown_function', static function () use ( $sampler, $sampled_since ) {
			$sampler->stop();
			$seconds = ( hrtime( true ) - $sampled_since ) / 1e9;
			$samples = 0;
			foreach ( $sampler->getLog() as $entry ) {
				$samples += preg_match( '~/(html-api/|class-wp-block-(parser|processor)|class-wp-token-map)~', $entry->getTrace()[0]['file'] ?? '' ) * $entry->getEventCount();
			}
			file_put_contents( __DIR__ . '/log', getmypid() . " $seconds $samples\n", FILE_APPEND );
		} );
		PHP;

	private FastCgi $server;
	private TempDir $files;

	/** Why nothing can be sampled here, or null if it can. */
	public static function obstacle(): ?string {
		return match ( true ) {
			! is_file( (string) ini_get( 'extension_dir' ) . '/excimer.so' ) => 'It needs the PHP extension Excimer (php-excimer).',
			null === Process::find( 'perf' )                                => 'It needs perf (linux-perf).',
			0 !== ( new Process( array( 'perf', 'stat', '-e', 'cpu-clock', 'true' ) ) )->wait()->status => 'This user may not run perf.',
			default                                                         => null,
		};
	}

	public function __construct( Php $php, private Site $site ) {
		$this->files  = new TempDir();
		$sampler      = $this->files->write( 'sampler.php', sprintf( self::SAMPLER, self::PERIOD ) );
		$this->server = new FastCgi( $php->ini( array( 'extension' => 'excimer', 'auto_prepend_file' => $sampler ) ) );
	}

	/** @param list<string> $addresses */
	public function of( array $addresses, int $count ): float {
		$data   = "{$this->files->path}/perf.data";
		$worker = $this->request( $addresses, count( $addresses ) )[0][0];
		$perf   = new Process( array( 'perf', 'record', '--no-buildid', '-e', 'cpu-clock', '-c', (string) (int) ( self::PERIOD * 1e9 ), '--call-graph', 'dwarf,2048', '-p', $worker, '-o', $data ) );
		$perf->wait_until( static fn (): bool => is_file( $data ) && '' !== file_get_contents( $data ) );
		$log = $this->request( $addresses, $count );
		$perf->stop();

		$stacks = ( new Process( array( 'perf', 'script', '--no-inline', '-F', 'ip,sym,dso', '-i', $data ) ) )->wait()->stdout;
		unlink( $data );
		if ( ! str_contains( $stacks, 'execute_ex' ) ) {
			throw new RuntimeException( "perf saw no PHP code run.\n" . $perf->stderr() );
		}
		// Each stack starts with the innermost frame. PHP code runs in execute_ex().
		$is_native = static fn ( string $stack ): bool => str_contains( explode( ' execute_ex', $stack )[0], Env::extension() );
		$samples   = count( array_filter( explode( "\n\n", $stacks ), $is_native ) ) + array_sum( array_map( 'intval', array_column( $log, 2 ) ) );
		return $samples * self::PERIOD / array_sum( array_map( 'floatval', array_column( $log, 1 ) ) );
	}

	/**
	 * @param list<string> $addresses
	 * @return list<list<string>> For each request: the worker's process, the seconds and the samples.
	 */
	private function request( array $addresses, int $count ): array {
		$log = $this->files->write( 'log', '' );
		for ( $turn = 0; $turn < $count; $turn++ ) {
			$this->server->get( "{$this->site->path}/index.php", $addresses[ $turn % count( $addresses ) ] );
		}
		return array_map( static fn ( string $line ): array => explode( ' ', $line ), explode( "\n", trim( (string) file_get_contents( $log ) ) ) );
	}
}
