<?php

namespace WpHtml\Bench\Section;

use Closure;
use RuntimeException;
use WpHtml\Bench\Bench;
use WpHtml\Bench\Inputs;
use WpHtml\Bench\Job\Rewriting;
use WpHtml\Bench\Side;
use WpHtml\Bench\Table;

/** What ten times the input costs, for documents that have very much of one thing. */
final class Scaling {
	public static function run( Bench $bench ): void {
		$cap   = $bench->options->time_cap;
		$table = new Table(
			'Scaling: time and peak heap for a document, and for one with ten times as much.',
			array( 'Input' => -21, 'Side' => -9, 'Time' => 9, 'At 10x' => 9, 'Factor' => 7, 'Heap' => 8, 'Heap at 10x' => 11, 'Heap factor' => 11 )
		);
		foreach ( self::cases() as $name => [ $count, $job, $document ] ) {
			$class     = 'Workloads::tree' === $job ? 'WP_HTML_Processor' : 'WP_HTML_Tag_Processor';
			$sizes     = array( new Inputs( $name, array( $document( $count ) ) ), new Inputs( $name, array( $document( 10 * $count ) ) ) );
			$native    = array_map( static fn ( Inputs $inputs ): Side => $bench->native( $job, $inputs, $class ), $sizes );
			$wordpress = array_map( static fn ( Inputs $inputs ): Side => $bench->wordpress( $job, $inputs, time_cap: $cap ), $sizes );
			$bench->race( $native );
			foreach ( $wordpress as $size => $side ) {
				try {
					// One round is enough to tell a factor of ten from one of a hundred.
					$bench->race( array( $side ), 1 );
					$side->require_same_results( $native[ $size ], $name );
				} catch ( RuntimeException $error ) {
					str_contains( $error->getMessage(), 'Maximum execution time' ) || throw $error;
				}
			}
			$table->row( number_format( $count ) . " $name", 'Native', ...self::cells( $native[0], $native[1], $cap ) );
			$table->row( '', 'WordPress', ...self::cells( $wordpress[0], $wordpress[1], $cap ) );
		}
		foreach ( self::rewriter_cases() as $name => [ $count, $job, $document ] ) {
			$sizes = array( new Inputs( $name, array( $document( $count ) ) ), new Inputs( $name, array( $document( 10 * $count ) ) ) );
			$sides = array_map( static fn ( Inputs $inputs ): Side => $bench->extension( "Rewriting::$job", $inputs ), $sizes );
			$bench->race( $sides );
			$label = array( Rewriting::REFUSED ) === $sides[1]->results ? 'Refused' : 'Rewriter';
			$table->row( number_format( $count ) . " $name", $label, ...self::cells( $sides[0], $sides[1], $cap ) );
		}
	}

	/** @return array<string, array{int, string, Closure(int): string}> A count, a method of Rewriting, and what makes a document of a count. */
	public static function rewriter_cases(): array {
		$nested  = static fn ( int $count ): string => str_repeat( '<div>', $count ) . str_repeat( 'x', 1000 * $count );
		$classes = static fn ( int $count ): string => '<p class="c' . implode( ' c', range( 1, $count ) ) . '">';
		return array(
			'copies matched' => array( 30000, 'match_class', static fn ( int $count ): string => '<p><a class="' . str_repeat( 'a ', 2 * $count ) . '">' . str_repeat( '<p>x', $count ) ),
			'copies edited'  => array( 5000, 'edit_links', static fn ( int $count ): string => '<p><a title="' . str_repeat( 't', 3 * $count ) . '">' . str_repeat( '<p>x', $count ) ),
			'ends edited'    => array( 1000, 'edit_at_end', $nested ),
			'ends removed'   => array( 1000, 'remove_at_end', $nested ),
			'ends read'      => array( 1000, 'read_at_end', $nested ),
			'breadcrumbs'    => array( 4000, 'breadcrumbs', static fn ( int $count ): string => '<div title="' . str_repeat( 't', 10 * $count ) . '">' . str_repeat( '<br>', $count ) ),
			'class edits'    => array( 4000, 'swap_classes', $classes ),
			'prepends'       => array( 4000, 'insert_in_front', $classes ),
			'kB searched'    => array( 400, 'search', static fn ( int $count ): string => '<p t="' . str_repeat( 'A', 1000 * $count ) . '">' ),
			'text changes'   => array( 4000, 'replace_text', static fn ( int $count ): string => str_repeat( '(c) &#91;a&#93; ', $count ) ),
		);
	}

	/**
	 * Nesting stays under the 10,000 levels at which the HTML Processor stops.
	 *
	 * @return array<string, array{int, string, Closure(int): string}> A count, the job, and what makes a document of a count.
	 */
	private static function cases(): array {
		$numbered = static fn ( string $format, int $count ): string => vsprintf( str_repeat( $format, $count ), range( 1, $count ) );
		return array(
			'edits'           => array( 2000, 'Workloads::rewrite', static fn ( int $count ): string => $numbered( '<a href="/%d">link</a>', $count ) ),
			'attributes'      => array( 5000, 'Extremes::attributes', static fn ( int $count ): string => '<p' . $numbered( ' a%d="v"', $count ) . '>' ),
			'classes'         => array( 2000, 'Extremes::classes', static fn ( int $count ): string => '<p class="' . $numbered( ' c%d', $count ) . '">' ),
			'nested elements' => array( 900, 'Workloads::tree', static fn ( int $count ): string => str_repeat( '<div>', $count ) ),
			'deep stray tags' => array( 250, 'Workloads::tree', static fn ( int $count ): string => str_repeat( '<span>', $count ) . str_repeat( '</x>', $count ) ),
			'ignored tokens'  => array( 10000, 'Workloads::tree', static fn ( int $count ): string => '<p>' . str_repeat( '<td>', $count ) ),
			'references'      => array( 10000, 'Workloads::text', static fn ( int $count ): string => str_repeat( '&notin;&#x1F600;', intdiv( $count, 2 ) ) ),
		);
	}

	/** @return list<string> */
	private static function cells( Side $small, Side $large, int $cap ): array {
		$time = static fn ( Side $side ): string => $side->rounds ? Table::time( $side->seconds() ) : "> $cap s";
		return array(
			$time( $small ),
			$time( $large ),
			match ( true ) {
				! $small->rounds => '',
				! $large->rounds => '> ' . Table::ratio( $cap / $small->seconds() ),
				default          => Table::ratio( $small->ratio_over( $large ) ),
			},
			Table::bytes( $small->heap ),
			Table::bytes( $large->heap ),
			$small->heap && $large->heap ? Table::ratio( $large->heap / $small->heap ) : '',
		);
	}
}
