<?php

namespace WpHtml\Bench;

use RuntimeException;

/** The command line. */
final class Options {
	public const USAGE = <<<'TEXT'
		usage: bin/bench [option...] [section...] [workload...]

		Sections (default: workloads)
		  workloads          the extension against WordPress's PHP
		  alternatives       what else does the same jobs, with peak memory
		  scaling            time and memory for ten times the input
		  startup            PHP's start with and without the extension
		  requests           whole requests to a real site under PHP-FPM; needs bin/setup tests
		  all                all of these

		Workloads (default: all)
		  scan find text rewrite fragment subclass tree normalize blocks

		Options
		  --pages=FOLDER     measure the *.html files in FOLDER instead of the corpus pages
		  --rounds=N         rounds for each side (15)
		  --seconds=S        the least duration of a round (0.05)
		  --time-cap=S       when scaling gives up on WordPress's PHP (8)
		  --dom-php=PROGRAM  a PHP with Dom\HTMLDocument, if this one is older than 8.4
		  --chart=FILE       draw the workloads' ratios as SVG
		  --alone=SIDE       only run one side of one workload, for a profiler: native, php or jit,
		                     or wphtml for text and rewrite
		  --passes=N         how often --alone goes through the inputs (10)
		  --under=COMMAND    what --alone runs under, such as 'valgrind --tool=callgrind'

		WP_HTML_WORDPRESS names a WordPress folder. WP_HTML_EXTENSION names a library to measure as it is.
		TEXT;

	private const SECTIONS = array( 'workloads', 'alternatives', 'scaling', 'startup', 'requests' );

	/** @var list<'workloads'|'alternatives'|'scaling'|'startup'|'requests'> */
	public array $sections = array();
	/** @var list<string> */
	public array $workloads = array();
	public bool $help       = false;
	public ?string $pages   = null;
	public int $rounds      = 15;
	public float $seconds   = 0.05;
	public int $time_cap    = 8;
	public ?string $dom_php = null;
	public ?string $chart   = null;
	public ?string $alone   = null;
	public int $passes      = 10;
	public string $under    = '';

	/** @param list<string> $arguments */
	public static function parse( array $arguments ): self {
		$options = new self();
		foreach ( $arguments as $argument ) {
			if ( in_array( $argument, self::SECTIONS, true ) ) {
				$options->sections[] = $argument;
			} elseif ( isset( Job\Workloads::ALL[ $argument ] ) ) {
				$options->workloads[] = $argument;
			} else {
				$options->set( ...explode( '=', $argument, 2 ) );
			}
		}
		$options->sections  = $options->sections ?: array( 'workloads' );
		$options->workloads = $options->workloads ?: array_keys( Job\Workloads::ALL );
		return $options;
	}

	private function set( string $name, string $value = '' ): void {
		match ( $name ) {
			'all'          => $this->sections = self::SECTIONS,
			'-h', '--help' => $this->help     = true,
			'--pages'      => $this->pages    = self::text( $name, $value ),
			'--rounds'     => $this->rounds   = (int) self::number( $name, $value, 1 ),
			'--seconds'    => $this->seconds  = self::number( $name, $value, 0 ),
			'--time-cap'   => $this->time_cap = (int) self::number( $name, $value, 1 ),
			'--dom-php'    => $this->dom_php  = self::text( $name, $value ),
			'--chart'      => $this->chart    = self::text( $name, $value ),
			'--alone'      => $this->alone    = self::text( $name, $value ),
			'--passes'     => $this->passes   = (int) self::number( $name, $value, 0 ),
			'--under'      => $this->under    = self::text( $name, $value ),
			default        => throw new RuntimeException( "There is no section, workload or option '$name'. See bin/bench --help." ),
		};
	}

	private static function text( string $name, string $value ): string {
		return '' !== $value ? $value : throw new RuntimeException( "$name needs a value, as in $name=VALUE." );
	}

	private static function number( string $name, string $value, int $least ): float {
		return is_numeric( $value ) && $value >= $least ? (float) $value : throw new RuntimeException( "$name needs a number of at least $least." );
	}
}
