<?php

namespace WpHtml\Bench;

use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Process;

/** One run of the benchmark: makes the sides, and has them take turns. */
final class Bench {
	private const JIT_ON  = array(
		'opcache.jit'             => 'tracing',
		'opcache.jit_buffer_size' => '64M',
	);
	private const JIT_OFF = array( 'opcache.jit' => 'disable' );

	/** @var array<string, Inputs> */
	private array $inputs = array();
	/** @var array<string, Contest> */
	private array $contests = array();

	public function __construct( public readonly Options $options ) {
	}

	/** @param 'pages'|'posts'|'fragments'|'articles'|'content'|'titles'|'values'|'urls'|'styles'|'paths' $kind */
	public function inputs( string $kind ): Inputs {
		return $this->inputs[ $kind ] ??= match ( $kind ) {
			'pages'     => Inputs::pages( $this->options->pages ),
			'posts'     => Inputs::posts( $this->options->pages ),
			'fragments' => Inputs::fragments(),
			'articles'  => Inputs::articles( $this->options->pages ),
			'content'   => Inputs::content( $this->options->pages ),
			'paths'     => Inputs::paths(),
			default     => $this->inputs( 'content' )->strings( $kind ),
		};
	}

	public function contest( string $workload ): Contest {
		return $this->contests[ $workload ] ??= new Contest( $this, $workload );
	}

	/**
	 * Has the sides take short turns, in alternating order, so that a slow spell of the machine hits them all.
	 *
	 * @param array<array-key, Side> $sides
	 */
	public function race( array $sides, ?int $rounds = null ): void {
		$workers = array_map( static fn ( Side $side ): Worker => $side->start(), $sides );
		for ( $round = 0; $round < ( $rounds ?? $this->options->rounds ); $round++ ) {
			foreach ( $round % 2 ? array_reverse( $workers, true ) : $workers as $key => $worker ) {
				$sides[ $key ]->rounds[] = floatval( $worker->ask( (string) $this->options->seconds ) );
			}
		}
	}

	/** @param list<float> $values */
	public static function quantile( array $values, float $share ): float {
		sort( $values );
		return $values[ (int) ( $share * count( $values ) ) ];
	}

	/** WordPress with the extension, which must have taken over the class. */
	public function native( string $job, Inputs $inputs, string $class ): Side {
		$task = array(
			'wordpress'     => Env::wordpress(),
			'has_extension' => true,
			'native_class'  => $class,
		);
		return $this->side( self::command( Php::native() ), $job, $inputs, $task );
	}

	/** WordPress without the extension. A time cap of zero is none. */
	public function wordpress( string $job, Inputs $inputs, bool $jit = false, int $time_cap = 0 ): Side {
		$task = array(
			'wordpress' => Env::wordpress(),
			'jit'       => $jit,
			'time_cap'  => $time_cap,
		);
		return $this->side( self::command( Php::plain(), $jit ), $job, $inputs, $task );
	}

	/** One of the content functions on a site, with the extension, which must have made it native, or without. */
	public function function( string $name, Inputs $inputs, bool $is_native ): Side {
		$task = array(
			'wordpress'     => Env::wordpress(),
			'has_extension' => $is_native,
			'function'      => $name,
		);
		return $this->side( self::command( $is_native ? Php::native() : Php::plain() ), $name, $inputs, $task );
	}

	/** The extension without WordPress. */
	public function extension( string $job, Inputs $inputs ): Side {
		return $this->side( self::command( Php::native() ), $job, $inputs, array( 'has_extension' => true ) );
	}

	/** PHP with neither. */
	public function plain( string $job, Inputs $inputs ): Side {
		return $this->side( self::command( Php::plain() ), $job, $inputs );
	}

	/** A PHP that has Dom\HTMLDocument, if there is one. */
	public function dom( string $job, Inputs $inputs ): ?Side {
		if ( null === $this->options->dom_php ) {
			return class_exists( 'Dom\HTMLDocument' ) ? $this->plain( $job, $inputs ) : null;
		}
		// Another PHP needs its own php.ini to find its modules.
		return $this->side( array( $this->options->dom_php, '-dopcache.enable_cli=1', '-dopcache.jit=disable', '-dmemory_limit=1G' ), $job, $inputs );
	}

	public function dom_version(): string {
		return ( new Process( array( $this->options->dom_php ?? PHP_BINARY, '-r', 'echo PHP_VERSION;' ) ) )->wait()->output();
	}

	/** The program in bench/lol-html, if it has been built. */
	public function lol_html( string $workload, Inputs $inputs ): ?Side {
		$program = Env::root() . '/bench/lol-html/target/release/lol-html-side';
		return is_file( $program ) ? new Side( array( $program, $workload, ...$inputs->separate_files() ) ) : null;
	}

	/** @return list<string> */
	private static function command( Php $php, bool $jit = false ): array {
		return $php->opcache()->ini( $jit ? self::JIT_ON : self::JIT_OFF )->command();
	}

	/**
	 * @param list<string>         $php  The command that starts PHP.
	 * @param string               $job  A static method of a class under Job, such as `Workloads::scan`.
	 * @param array<string, mixed> $task What differs from the defaults.
	 */
	private function side( array $php, string $job, Inputs $inputs, array $task = array() ): Side {
		$task += array(
			'job'           => __NAMESPACE__ . "\\Job\\$job",
			'inputs'        => $inputs->file,
			'wordpress'     => null,
			'native_class'  => null,
			'function'      => null,
			'has_extension' => false,
			'jit'           => false,
			'time_cap'      => 0,
			'passes'        => null === $this->options->alone ? null : $this->options->passes,
		);
		return new Side( array( ...$php, dirname( __DIR__ ) . '/worker.php', json_encode( $task, JSON_THROW_ON_ERROR ) ) );
	}
}
