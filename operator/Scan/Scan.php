<?php

namespace WpHtml\Operator\Scan;

use WpHtml\Operator\Cli\Console;
use WpHtml\Operator\Cli\Coverage;
use WpHtml\Operator\Cli\Misuse;
use WpHtml\Operator\Cli\Options;

/** The command `scan`. */
final class Scan {
	/** @var list<string> */
	private array $folders;

	private Files $files;

	/** @var list<Site> It grows during the scan, as a site may hold others. */
	private array $sites = array();

	/** @var array<string, true> The sites' real paths. */
	private array $seen = array();

	/** @var array<string, Coverage> For the latest few cores, so that a shared one is read once. */
	private array $cores = array();

	/** @throws Misuse */
	public function __construct( private Options $options, private Console $console ) {
		if ( ! extension_loaded( 'tokenizer' ) ) {
			throw new Misuse( "scan needs PHP's tokenizer extension." );
		}
		$this->folders = array_map( Options::folder( ... ), $options->operands );
		$this->files   = new Files();
	}

	/** @return bool Whether all is well. */
	public function run(): bool {
		$passed_over = array_merge( ...array_map( $this->find_sites( ... ), $this->folders ) );
		$report      = $this->options->has( 'json' ) ? new JsonReport( $this->console ) : new TableReport( $this->console );
		$exemptions  = new Exemptions( array_map( static fn ( Site $site ): string => $site->path, $this->sites ) );
		$is_well     = ! $passed_over && ! $exemptions->has_mistake;

		for ( $done = 0; $done < count( $this->sites ); $done++ ) {
			$site = $this->sites[ $done ];
			$this->console->progress( sprintf( 'Site %d of %d: %s', $done + 1, count( $this->sites ), $site->path ) );
			$result = $this->scan( $site, $exemptions );
			if ( 'must-exempt' === $result->verdict() && Exemptions::can_list( $site->path ) ) {
				$exemptions->add( $site->path );
			}
			$report->site( $result );
			$is_well = $is_well && ! $result->needs_attention();
		}
		$report->finish( $passed_over, $exemptions );
		return $is_well;
	}

	/** @return list<array{file: string, problem: string}> What was passed over. */
	private function find_sites( string $top ): array {
		$has_site = false;
		$walk     = new Walk(
			function ( string $folder, array $names ) use ( &$has_site ): bool {
				$this->console->progress( 'Searching, ' . Console::count( count( $this->sites ), 'site' ) . " so far: $folder" );
				$site = Site::at( $folder, $names ) ?? ( in_array( 'wp-config.php', $names, true ) ? new Site( $folder, null ) : null );
				if ( null !== $site ) {
					$this->add( $site );
					$has_site = true;
				}
				return null === $site;
			}
		);
		$has_code = iterator_count( $walk->php_files( $top ) ) > 0;
		if ( $has_site ) {
			return $walk->passed_over;
		}
		if ( $has_code ) {
			$this->add( new Site( $top, null ) );
			return array();
		}
		$walk->pass_over( $top, 'No WordPress and no PHP file was found in it.' );
		return $walk->passed_over;
	}

	private function add( Site $site ): void {
		$real = (string) realpath( $site->path );
		if ( ! isset( $this->seen[ $real ] ) ) {
			$this->seen[ $real ] = true;
			$this->sites[]       = $site;
		}
	}

	private function scan( Site $site, Exemptions $exemptions ): Result {
		$own  = array_map( realpath( ... ), array( $site->path, $site->core ?? $site->path ) );
		$walk = new Walk(
			function ( string $folder, array $names ) use ( $site, $own ): bool {
				$other = Site::at( $folder, $names );
				if ( null === $other || in_array( realpath( $folder ), $own, true ) ) {
					return ! $site->has_no_use_for( $folder );
				}
				$this->add( $other );
				return false;
			}
		);
		$code = new SiteCode( $this->files, $walk );
		$site->collect( $code, $walk );
		$findings = $code->findings();
		return new Result( $site, $this->coverage( $site ), $findings, array_values( array_unique( $walk->passed_over, SORT_REGULAR ) ), $exemptions->already_cover( $site->path ) );
	}

	private function coverage( Site $site ): Coverage {
		if ( null === $site->core ) {
			return new Coverage();
		}
		$key = (string) realpath( "$site->core/wp-includes" );
		if ( ! isset( $this->cores[ $key ] ) ) {
			$found       = \WpHtml\Internal\inspect( $site->core );
			$this->cores = array( $key => new Coverage( $found['classes'], $found['functions'] ) ) + array_slice( $this->cores, 0, 50 );
		}
		return $this->cores[ $key ];
	}
}
