<?php

namespace WpHtml\Operator\Scan;

use WpHtml\Operator\Code\Differences;
use WpHtml\Operator\Code\Facts;
use WpHtml\Operator\Code\Lineage;
use WpHtml\Operator\Code\Usage;

/** One site's own code, and where it relies on a known difference. */
final class SiteCode {
	private Lineage $lineage;

	/** @var array<string, Facts> */
	private array $parsed = array();

	/** @var array<string, Glance> The files that matter only if they name one of the site's subclasses. */
	private array $undecided = array();

	public function __construct( private Files $files, private Walk $walk ) {
		$this->lineage = new Lineage();
	}

	public function add_folder( string $folder ): void {
		foreach ( $this->walk->php_files( $folder ) as $path ) {
			$this->add_file( $path );
		}
	}

	public function add_file( string $path ): void {
		$glance = $this->files->glance( $path );
		if ( null === $glance ) {
			$this->walk->pass_over( $path, 'The file cannot be read.' );
		} elseif ( $glance->matters ) {
			$this->parse( $path );
		} elseif ( $glance->may_matter || '' !== $glance->parents ) {
			$this->undecided[ $path ] = $glance;
		}
	}

	/** @return list<array{file: string, line: int, difference: string}> */
	public function findings(): array {
		$this->follow_subclasses();
		ksort( $this->parsed );
		$findings = array();
		foreach ( $this->parsed as $path => $facts ) {
			$usages = $facts->usages;
			usort( $usages, static fn ( Usage $a, Usage $b ): int => $a->line <=> $b->line );
			foreach ( $usages as $usage ) {
				$difference = Differences::describe( $usage, $this->lineage );
				if ( null !== $difference ) {
					$findings[ "$path:$usage->line:$difference" ] = array( 'file' => $path, 'line' => $usage->line, 'difference' => $difference );
				}
			}
		}
		return array_values( $findings );
	}

	/** Each turn parses the files that use the subclasses found so far, which may declare further ones. */
	private function follow_subclasses(): void {
		$known = array();
		while ( $new = array_diff( $this->lineage->subclasses(), $known ) ) {
			$known = array_merge( $known, $new );
			foreach ( array_chunk( $new, 200 ) as $names ) {
				$pattern = Files::pattern( $names );
				foreach ( $this->undecided as $path => $glance ) {
					if ( preg_match( $pattern, $glance->parents ) || ( $glance->may_matter && $this->files->mentions( $path, $pattern ) ) ) {
						$this->parse( $path );
					}
				}
			}
		}
	}

	private function parse( string $path ): void {
		unset( $this->undecided[ $path ] );
		$facts = $this->files->facts( $path );
		if ( null !== $facts->problem ) {
			$this->walk->pass_over( $path, $facts->problem );
			return;
		}
		$this->parsed[ $path ] = $facts;
		$this->lineage->learn( $facts );
	}
}
