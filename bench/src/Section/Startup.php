<?php

namespace WpHtml\Bench\Section;

use RuntimeException;
use WpHtml\Bench\Bench;
use WpHtml\Bench\Table;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Process;
use WpHtml\Harness\Support\Site;
use WpHtml\Harness\Support\TempDir;

/** What loading the extension adds to a PHP process that does not use it, and to one that only loads WordPress. */
final class Startup {
	private const STARTS_PER_ROUND = 40;

	public static function run( Bench $bench ): void {
		$commands = array(
			'Without the extension' => Php::plain()->command( '-r', 'exit( (int) extension_loaded( "wp_html_native" ) );' ),
			'With the extension'    => Php::native()->command( '-r', 'exit( (int) ! extension_loaded( "wp_html_native" ) );' ),
		);
		$starts   = self::STARTS_PER_ROUND * $bench->options->rounds;
		$times    = array_fill_keys( array_keys( $commands ), array() );
		for ( $start = 0; $start < $starts; $start++ ) {
			foreach ( $start % 2 ? array_reverse( $commands ) : $commands as $label => $command ) {
				$times[ $label ][] = self::seconds( $command );
			}
		}

		$table = new Table(
			"PHP's start and end, $starts times each.",
			array( 'Side' => -21, 'Median' => 9, 'Lower quartile' => 14, 'Upper quartile' => 14 )
		);
		foreach ( $times as $label => $seconds ) {
			$quantile = static fn ( float $share ): string => Table::time( Bench::quantile( $seconds, $share ) );
			$table->row( $label, $quantile( 0.5 ), $quantile( 0.25 ), $quantile( 0.75 ) );
		}
		[ $plain, $native ] = array_values( $times );

		$added = array_map( static fn ( float $without, float $with ): float => $with - $without, $plain, $native );
		printf( "\nIn the median pair, the extension adds %.2f ms.\n", 1e3 * Bench::quantile( $added, 0.5 ) );
		self::load_wordpress();
	}

	/** As under WP-CLI, cron and PHPUnit, where each process compiles all of WordPress. */
	private static function load_wordpress(): void {
		$obstacle = null === Process::find( 'valgrind' ) ? 'It needs Valgrind.' : Site::obstacle();
		if ( null !== $obstacle ) {
			echo "\nLoading WordPress is not measured. $obstacle\n";
			return;
		}
		[ $site, $folder ] = array( new Site( null, array() ), new TempDir() );
		$count             = static function ( Php $php, bool $is_native ) use ( $site, $folder ): float {
			$php = $php->under( 'valgrind', '--quiet', '--tool=callgrind', "--callgrind-out-file=$folder->path/profile" );
			if ( $is_native !== $site->evaluate( $php, 'return WpHtml\Harness\Support\WordPress::is_native( "WP_HTML_Processor" );' ) ) {
				throw new RuntimeException( 'WordPress must be native with the extension, and only then.' );
			}
			$found = array();
			preg_match( '~^totals: (\d+)~m', (string) file_get_contents( "$folder->path/profile" ), $found );
			return floatval( $found[1] );
		};
		// The first request fills WordPress's transients.
		$site->evaluate( Php::plain(), '' );
		[ $plain, $native ] = array( $count( Php::plain(), false ), $count( Php::native(), true ) );
		printf( "\nLoading WordPress without OPcache takes %.0f million instructions, and %+.1f%% with the extension.\n", $plain / 1e6, 100 * ( $native / $plain - 1 ) );
	}

	/**
	 * The tests' Process class polls, which is too coarse for this.
	 *
	 * @param list<string> $command
	 */
	private static function seconds( array $command ): float {
		$start   = (float) hrtime( true );
		$pipes   = array();
		$process = proc_open( $command, array(), $pipes );
		if ( false === $process || 0 !== proc_close( $process ) ) {
			throw new RuntimeException( 'PHP did not start as expected: ' . implode( ' ', $command ) );
		}
		return ( (float) hrtime( true ) - $start ) / 1e9;
	}
}
