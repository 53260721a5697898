<?php

namespace WpHtml\Bench;

use RuntimeException;

/** The command line. */
final class Options {
	public const USAGE = <<<'TEXT'
		usage: bin/bench [option...] [section...] [workload...] [function...]

		Sections (default: workloads and functions)
		  workloads          the parsers against WordPress's PHP
		  functions          the content functions against WordPress's PHP
		  alternatives       what else does the same jobs, with peak memory
		  tools              select() and sanitize() against their peers, and at ten times the size
		  scaling            time and memory for ten times the input
		  growth             the same for the content functions
		  density            their memory on text in which there is much to change
		  startup            PHP's start with and without the extension
		  requests           a worker's CPU time on real sites under PHP-FPM; needs bin/setup tests
		  all                all of these

		Workloads (default: all)
		  scan find text rewrite fragment subclass sanitizer tree normalize blocks

		Functions (default: all)
		  Those in bench/functions/, such as wptexturize, wpautop, esc_url and wp_kses_post.

		Options
		  --pages=FOLDER     measure the *.html files in FOLDER instead of the corpus pages, and those with
		                     blocks instead of its posts
		  --rounds=N         rounds for each side (15)
		  --seconds=S        the least duration of a round (0.05)
		  --time-cap=S       when scaling gives up on WordPress's PHP (8)
		  --dom-php=PROGRAM  a PHP with Dom\HTMLDocument, if this one is older than 8.4
		  --chart=FILE       draw the workloads' ratios as SVG
		  --site-chart=FILE  draw the requests' savings as SVG
		  --request=ROW      measure a page of a site of your own too, as in 'Shop, products=/srv/shop /shop/';
		                     can be repeated. This runs that site, without its outgoing requests, so use a copy.
		  --alone=SIDE       only run one side of one workload or function, for a profiler: native or php,
		                     jit for a workload, or wphtml for text and rewrite
		  --passes=N         how often --alone goes through the inputs (10)
		  --under=COMMAND    what --alone runs under, such as 'valgrind --tool=callgrind'

		WP_HTML_WORDPRESS names a WordPress folder. WP_HTML_EXTENSION names a library to measure as it is.
		TEXT;

	private const SECTIONS = array( 'workloads', 'functions', 'alternatives', 'tools', 'scaling', 'growth', 'density', 'startup', 'requests' );

	/** @var list<'workloads'|'functions'|'alternatives'|'tools'|'scaling'|'growth'|'density'|'startup'|'requests'> */
	public array $sections = array();
	/** @var list<string> The workloads and functions on the command line. */
	public array $named = array();
	/** @var list<string> */
	public array $functions = array();
	/** @var list<string> */
	public array $workloads = array();
	/** @var array<string, array{string, string}> The folder and the address of each further request, by its label. */
	public array $requests = array();
	public bool $help       = false;
	public ?string $pages   = null;
	public int $rounds      = 15;
	public float $seconds   = 0.05;
	public int $time_cap    = 8;
	public ?string $dom_php = null;
	public ?string $chart   = null;
	public ?string $site_chart = null;
	public ?string $alone   = null;
	public int $passes      = 10;
	public string $under    = '';

	/** @param list<string> $arguments */
	public static function parse( array $arguments ): self {
		$options = new self();
		foreach ( $arguments as $argument ) {
			if ( in_array( $argument, self::SECTIONS, true ) ) {
				$options->sections[] = $argument;
			} elseif ( isset( Job\Workloads::ALL[ $argument ] ) || isset( Job\FunctionCase::all()[ $argument ] ) ) {
				$options->named[] = $argument;
			} else {
				$options->set( ...explode( '=', $argument, 2 ) );
			}
		}
		$workloads = array_values( array_intersect( $options->named, array_keys( Job\Workloads::ALL ) ) );
		$functions = array_values( array_diff( $options->named, $workloads ) );

		$options->sections  = $options->sections ?: ( array_keys( array_filter( array( 'workloads' => $workloads, 'functions' => $functions ) ) ) ?: array( 'workloads', 'functions' ) );
		$options->workloads = $workloads ?: array_keys( Job\Workloads::ALL );
		$options->functions = $functions ?: array_keys( Job\FunctionCase::all() );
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
			'--site-chart' => $this->site_chart = self::text( $name, $value ),
			'--request'    => $this->requests += self::request( $value ),
			'--alone'      => $this->alone    = self::text( $name, $value ),
			'--passes'     => $this->passes   = (int) self::number( $name, $value, 0 ),
			'--under'      => $this->under    = self::text( $name, $value ),
			default        => throw new RuntimeException( "There is no section, workload or option '$name'. See bin/bench --help." ),
		};
	}

	/** @return array<string, array{string, string}> */
	private static function request( string $value ): array {
		$found = array();
		if ( ! preg_match( '~^(.+?, .+?)=(.+) (/\S*)$~', $value, $found ) || ! is_file( "$found[2]/index.php" ) ) {
			throw new RuntimeException( "--request needs a label, a site's folder and an address, as in --request='Shop, products=/srv/shop /shop/'." );
		}
		return array( $found[1] => array( (string) realpath( $found[2] ), $found[3] ) );
	}

	private static function text( string $name, string $value ): string {
		return '' !== $value ? $value : throw new RuntimeException( "$name needs a value, as in $name=VALUE." );
	}

	private static function number( string $name, string $value, int $least ): float {
		return is_numeric( $value ) && $value >= $least ? (float) $value : throw new RuntimeException( "$name needs a number of at least $least." );
	}
}
