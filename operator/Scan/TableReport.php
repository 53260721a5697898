<?php

namespace WpHtml\Operator\Scan;

use WpHtml\Operator\Cli\Console;
use WpHtml\Operator\Cli\Coverage;

/** A row for each site, with what needs attention beneath it. */
final class TableReport implements Report {
	private const ROW = '%-12s %-10s %-8s %-10s %s';

	/** @var array<string, int> */
	private array $verdicts = array();

	/** @var list<string> */
	private array $native = array();

	public function __construct( private Console $console ) {
		$console->line( sprintf( self::ROW, 'Result', 'WordPress', 'Classes', 'Functions', 'Site' ) );
	}

	public function site( Result $result ): void {
		$site    = $result->site;
		$verdict = $result->verdict();
		$cells   = null === $site->core
			? array( 'none', '-', '-' )
			: array( $site->version() ?? '?', Coverage::share( $result->coverage->classes ), Coverage::share( $result->coverage->functions ) );
		$this->console->line( sprintf( self::ROW, $verdict, $cells[0], $cells[1], $cells[2], $site->path ) );

		foreach ( $result->findings as $finding ) {
			$file = str_starts_with( $finding['file'], "$site->path/" ) ? substr( $finding['file'], strlen( $site->path ) + 1 ) : $finding['file'];
			$this->console->line( "    $file:{$finding['line']} {$finding['difference']}" );
		}
		if ( 'must-exempt' === $verdict && ! Exemptions::can_list( $site->path ) ) {
			$this->console->line( "    exclude_paths cannot hold this path. Put ini_set( 'wp_html_native.takeover', '0' ); at the top of its wp-config.php." );
		}
		foreach ( $result->fallbacks() as $fallback ) {
			$this->console->line( "    $fallback" );
		}
		$this->passed_over( $result->passed_over, '    ' );

		$this->verdicts[ $verdict ] = ( $this->verdicts[ $verdict ] ?? 0 ) + 1;
		$this->native               = array_values( array_unique( array_merge( $this->native, $result->coverage->native() ) ) );
	}

	public function finish( array $passed_over, Exemptions $exemptions ): void {
		$this->passed_over( $passed_over, '' );
		$this->console->line();
		if ( $this->native ) {
			$this->console->raw( wordwrap( 'Native, except as noted above: ' . implode( ', ', $this->native ) . '.', 100 ) . "\n\n" );
		}
		foreach ( $exemptions->left_out as $it ) {
			$this->console->line( "Left out of exclude_paths: \"{$it['entry']}\". {$it['reason']}" );
		}
		$counts = array_map( fn ( string $verdict ): string => "{$this->verdicts[ $verdict ]} $verdict", array_keys( $this->verdicts ) );
		$this->console->line( 'Scanned ' . Console::count( (int) array_sum( $this->verdicts ), 'site' ) . ( $counts ? ': ' . implode( ', ', $counts ) : '' ) . '. The setting to use:' );
		$this->console->line( $exemptions->ini_line() );
	}

	/** @param list<array{file: string, problem: string}> $passed_over */
	private function passed_over( array $passed_over, string $indent ): void {
		foreach ( $passed_over as $entry ) {
			$this->console->line( "{$indent}Passed over {$entry['file']}: {$entry['problem']}" );
		}
	}
}
