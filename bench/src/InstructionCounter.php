<?php

namespace WpHtml\Bench;

use RuntimeException;
use WpHtml\Bench\Job\Workloads;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Process;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;

/** Counts one pass of each workload, all in one process under Callgrind. */
final class InstructionCounter {
	/** Callgrind writes out its counts whenever this is called, which PHP does in sys_getloadavg(). */
	private const MARKER = 'getloadavg';

	/** @var array<string, Inputs> */
	private array $inputs;

	/** @param ?string $profiles A folder in which to keep the profiles. */
	public function __construct( private ?string $profiles ) {
		if ( null === Process::find( 'valgrind' ) ) {
			throw new RuntimeException( 'Counting instructions needs Valgrind.' );
		}
		if ( null !== $profiles && ! is_dir( $profiles ) ) {
			throw new RuntimeException( "There is no folder $profiles." );
		}
		$this->inputs = array(
			'pages'     => Inputs::pages( null ),
			'posts'     => Inputs::posts(),
			'fragments' => Inputs::fragments(),
		);
	}

	/** @return array<string, int> The instructions of each workload. */
	public function count( string $library, string $label ): array {
		$library = realpath( $library ) ?: throw new RuntimeException( "There is no library at $library." );
		$folder  = new TempDir();
		Php::native( $library )->opcache()->ini( array( 'opcache.jit' => 'disable' ) )->wordpress()
			->under( 'valgrind', '--quiet', '--tool=callgrind', '--dump-before=' . self::MARKER, "--callgrind-out-file=$folder->path/part" )
			->evaluate(
				'require $bootstrap; ' . self::class . '::work( $files );',
				array(
					'bootstrap' => dirname( __DIR__ ) . '/bootstrap.php',
					'files'     => array_map( static fn ( Inputs $inputs ): string => $inputs->file, $this->inputs ),
				),
				1200
			);

		$counts = array();
		foreach ( array_keys( Workloads::ALL ) as $index => $name ) {
			// The odd parts are the warming up.
			$profile = "$folder->path/part." . 2 * ( $index + 1 );
			$found   = array();
			if ( ! is_file( $profile ) || ! preg_match( '~^totals: (\d+)~m', (string) file_get_contents( $profile ), $found ) ) {
				throw new RuntimeException( "Callgrind gave no count for $name." );
			}
			$counts[ $name ] = (int) $found[1];
			if ( null !== $this->profiles ) {
				copy( $profile, "$this->profiles/$label-$name" );
			}
		}
		return $counts;
	}

	/**
	 * What the measured process does. As in the timed benchmark, a first pass warms each workload up.
	 *
	 * @param array<string, string> $files The inputs of each kind.
	 */
	public static function work( array $files ): void {
		foreach ( Workloads::ALL as $name => $workload ) {
			WordPress::require_native( $workload['class'] );
			/** @var list<string> $documents */
			$documents = unserialize( (string) file_get_contents( $files[ $workload['inputs'] ] ) );
			/** @var callable(string): mixed $job */
			$job = array( Workloads::class, $name );
			$job = $job( ... );
			for ( $pass = 0; $pass < 2; $pass++ ) {
				foreach ( $documents as $document ) {
					$job( $document );
				}
				sys_getloadavg();
			}
		}
	}
}
