<?php

namespace WpHtml\Operator\Compare;

use WpHtml\Operator\Cli\Console;
use WpHtml\Operator\Cli\Coverage;

/** The outcome of a comparison, as a table or as JSON. */
final class Report {
	private const ROW = '%-8s %6s %10s %10s %7s %16s  %s';

	private const SHOWN_DIFFERENCES = 5;

	private ?Saving $total;
	private Coverage $coverage;
	private Declines $declines;

	/**
	 * @param list<Page>      $pages
	 * @param array<Coverage> $coverages One for each page that loaded WordPress.
	 * @param list<string>    $messages  What PHP logged with the takeover only.
	 */
	public function __construct( private array $pages, array $coverages, private array $messages ) {
		$this->coverage = end( $coverages ) ?: new Coverage();
		$this->declines = new Declines( $coverages );

		// A page that comes out differently has not done the same work.
		$same        = array_filter( $pages, static fn ( Page $page ): bool => 'same' === $page->verdict() );
		$this->total = Saving::total( array_values( array_filter( array_column( $same, 'saving' ) ) ) );
	}

	/** @return 'same'|'differs'|'unclear' */
	public function verdict(): string {
		$verdicts = array_map( static fn ( Page $page ): string => $page->verdict(), $this->pages );
		return match ( true ) {
			in_array( 'differs', $verdicts, true ) || array() !== $this->messages => 'differs',
			in_array( 'unclear', $verdicts, true ) => 'unclear',
			default                                => 'same',
		};
	}

	public function print_json( Console $console ): void {
		$pages  = array_map(
			static fn ( Page $page ): array => array(
				'url'         => $page->request->address->url(),
				'content'     => $page->request->task?->value,
				'note'        => $page->note,
				'result'      => $page->verdict(),
				'status'      => $page->status,
				'problem'     => $page->problem,
				'differences' => $page->differences,
				'cpu'         => $page->saving?->to_json(),
			),
			$this->pages
		);
		$report = array( 'result' => $this->verdict(), 'pages' => $pages, 'cpu' => $this->total?->to_json(), 'logged' => $this->messages, 'declines' => $this->declines->rows );
		$console->raw( Console::json( $report + $this->coverage->to_json() ) . "\n" );
	}

	public function print_table( Console $console ): void {
		$console->line( sprintf( self::ROW, 'Result', 'Status', 'CPU before', 'CPU after', 'Saved', '95% interval', 'Page' ) );
		foreach ( $this->pages as $page ) {
			$console->line( self::row( $page->verdict(), (string) ( $page->status ?? '-' ), $page->saving, $page->request->name() ) );
			self::print_details( $page, $console );
		}
		if ( null !== $this->total ) {
			$console->line( self::row( '', '', $this->total, 'All that are the same' ) );
		}
		$console->line();
		$console->line( sprintf( 'Native: %s classes, %s functions.', Coverage::share( $this->coverage->classes ), Coverage::share( $this->coverage->functions ) ) );
		foreach ( array( ...$this->coverage->fallbacks(), ...$this->declines->sentences() ) as $sentence ) {
			$console->line( $sentence );
		}
		foreach ( $this->messages as $message ) {
			$console->line( "Logged only with the takeover: $message" );
		}
		if ( ! extension_loaded( 'Zend OPcache' ) ) {
			$console->line( 'This PHP has no OPcache, so the times include compiling, and understate the saving.' );
		}
		$console->line( $this->conclusion() );
	}

	private function conclusion(): string {
		$total = $this->total;
		$what  = null === ( $this->pages[0] ?? null )?->request->task ? 'pages' : 'results';
		return match ( true ) {
			'differs' === $this->verdict()                 => 'The site behaves differently with the takeover. List it in wp_html_native.exclude_paths.',
			'unclear' === $this->verdict() || ! $total     => "Some $what could not be compared.",
			$total->low <= 0.0 && 0.0 <= $total->high      => "The $what are the same. The change in CPU time is within the noise; more --rounds narrow the interval.",
			default                                        => sprintf( 'The %s are the same, and take %.1f%% %s CPU time.', $what, abs( 100 * $total->share ), $total->share > 0 ? 'less' : 'more' ),
		};
	}

	private static function print_details( Page $page, Console $console ): void {
		foreach ( array_filter( array( $page->note, $page->problem ) ) as $remark ) {
			$console->line( "    $remark" );
		}
		foreach ( array_slice( $page->differences, 0, self::SHOWN_DIFFERENCES ) as $difference ) {
			$console->line( isset( $difference['item'] ) ? "    In {$difference['item']}:" : "    Line {$difference['line']} of the response:" );
			$console->line( "    - {$difference['without']}" );
			$console->line( "    + {$difference['with']}" );
		}
		if ( count( $page->differences ) > self::SHOWN_DIFFERENCES ) {
			$console->line( '    ' . count( $page->differences ) . ' differences in all. --json lists them.' );
		}
	}

	private static function row( string $verdict, string $status, ?Saving $saving, string $name ): string {
		if ( null === $saving ) {
			return sprintf( self::ROW, $verdict, $status, '-', '-', '-', '-', $name );
		}
		return sprintf(
			self::ROW,
			$verdict,
			$status,
			sprintf( '%.1f ms', 1000 * $saving->without ),
			sprintf( '%.1f ms', 1000 * $saving->with ),
			sprintf( '%.1f%%', 100 * $saving->share ),
			sprintf( '%.1f%% to %.1f%%', 100 * $saving->low, 100 * $saving->high ),
			$name
		);
	}
}
