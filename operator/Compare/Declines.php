<?php

namespace WpHtml\Operator\Compare;

use WpHtml\Operator\Cli\Coverage;

/**
 * The calls that native functions left to WordPress's PHP on all pages, where they are enough to cost the site speed.
 *
 * @phpstan-type Row array{function: string, calls: int, declined: int, cause: string, hook: ?string, file: ?string}
 */
final class Declines {
	/** A cause matters if it takes this share of a function's calls. */
	private const SHARE = 0.1;

	/** Every site has an odd argument or some odd markup, so those matter only from this many calls on. */
	private const ODD_CALLS = 10;

	/** @var list<Row> The most frequent first. */
	public readonly array $rows;

	/** @param array<Coverage> $pages One rendering of each. */
	public function __construct( array $pages ) {
		$calls = array();
		$rows  = array();
		foreach ( $pages as $page ) {
			foreach ( $page->functions as $function => $status ) {
				$calls[ $function ] = ( $calls[ $function ] ?? 0 ) + ( $status['calls'] ?? 0 );
				foreach ( $status['causes'] ?? array() as $it ) {
					$key          = "$function {$it['cause']} {$it['hook']} {$it['file']}";
					$declined     = ( $rows[ $key ]['declined'] ?? 0 ) + $it['count'];
					$rows[ $key ] = array( 'function' => $function, 'calls' => 0, 'declined' => $declined, 'cause' => $it['cause'], 'hook' => $it['hook'], 'file' => $it['file'] );
				}
			}
		}
		$mattering = array();
		foreach ( $rows as $row ) {
			$row['calls'] = $calls[ $row['function'] ] ?? 0;
			if ( $row['declined'] >= max( self::SHARE * $row['calls'], in_array( $row['cause'], array( 'argument', 'input' ), true ) ? self::ODD_CALLS : 1 ) ) {
				$mattering[] = $row;
			}
		}
		usort( $mattering, static fn ( array $a, array $b ): int => $b['declined'] <=> $a['declined'] );
		$this->rows = $mattering;
	}

	/** @return list<string> One for each cause. */
	public function sentences(): array {
		$shares = array();
		foreach ( $this->rows as $row ) {
			$because = match ( $row['cause'] ) {
				'hook'     => ( $row['file'] ?? 'a plugin' ) . " hooks {$row['hook']}",
				'locale'   => 'setlocale() has changed which bytes are letters',
				'charset'  => "the site's charset, or PHP's, is not UTF-8",
				'argument' => 'the arguments are unusual',
				default    => 'the markup is unusual',
			};
			$shares[ $because ][] = "{$row['declined']} of {$row['calls']} calls of {$row['function']}()";
		}
		return array_map( static fn ( string $because ): string => 'Left to PHP: ' . implode( ', ', $shares[ $because ] ) . ", because $because.", array_keys( $shares ) );
	}
}
