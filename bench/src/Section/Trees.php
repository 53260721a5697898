<?php

namespace WpHtml\Bench\Section;

use WpHtml\Bench\Bench;
use WpHtml\Bench\Inputs;
use WpHtml\Bench\Side;
use WpHtml\Bench\Table;
use WpHtml\Harness\Support\Env;

/** select() and sanitize() against what a user could pick instead, and the tools at ten times the size. */
final class Trees {
	private const ITEM = '<li class="item"><b title="item">one item</b>, two &amp; three';

	/** The job, the piece that its document repeats, and how often. Nesting stays under the limit of 5,000. */
	private const SHAPES = array(
		'selectors, siblings' => array( 'far_reaching', self::ITEM, 5000 ),
		'selectors, nesting'  => array( 'far_reaching', '<div><br><br>', 490 ),
		'asking each node'    => array( 'each_node', self::ITEM, 5000 ),
		'sanitize'            => array( 'sanitize', self::ITEM, 5000 ),
		'sanitize, repairs'   => array( 'sanitize', '<p><button><p><b>one</button></b>', 5000 ),
		'truncate'            => array( 'truncate', self::ITEM, 5000 ),
		'to_utf8'             => array( 'to_utf8', self::ITEM, 5000 ),
		'html'                => array( 'template', self::ITEM, 5000 ),
	);

	public static function run( Bench $bench ): void {
		$table = new Table(
			"Selecting and sanitizing. Heap is the peak of PHP's allocator in one call, growth that of the process in one pass.",
			array( 'Job' => -24, 'Against' => -18, 'Theirs' => 9, 'Ours' => 9, 'Ratio' => 6, 'Their growth' => 12, 'Our growth' => 10, 'Our heap' => 8 )
		);
		foreach ( self::contests( $bench ) as [ $job, $label, $ours, $theirs ] ) {
			if ( null === $theirs ) {
				$table->row( $job, $label, 'skipped' );
				continue;
			}
			$bench->race( array( $ours, $theirs ) );
			if ( str_starts_with( $job, 'select' ) ) {
				$ours->require_same_results( $theirs, $job );
			}
			$times = array( Table::time( $theirs->seconds() ), Table::time( $ours->seconds() ), Table::ratio( $ours->ratio_over( $theirs ) ) );
			$table->row( $job, $label, ...$times, ...array_map( Table::bytes( ... ), array( $theirs->resident, $ours->resident, $ours->heap ) ) );
		}
		echo "\nDom\\HTMLDocument needs PHP 8.4 or --dom-php. The sanitizers have different lists, so their results differ.\n";

		$table = new Table( 'The tools on ten times the input.', array( 'Job' => -24, 'From' => 8, 'Time' => 6, 'Heap' => 6 ) );
		foreach ( self::SHAPES as $name => [ $job, $piece, $count ] ) {
			$inputs = array_map( static fn ( int $times ): Inputs => new Inputs( $name, array( str_repeat( $piece, $times ) ) ), array( $count, 10 * $count ) );
			$sides  = array_map( static fn ( Inputs $one ): Side => $bench->extension( "TreeTools::$job", $one ), $inputs );
			$bench->race( $sides );
			$heap = $sides[0]->heap && $sides[1]->heap ? Table::ratio( $sides[1]->heap / $sides[0]->heap ) : '';
			$table->row( $name, Table::bytes( strlen( $piece ) * $count ), Table::ratio( $sides[0]->ratio_over( $sides[1] ) ), $heap );
		}
	}

	/** @return iterable<array{string, string, Side, ?Side}> */
	private static function contests( Bench $bench ): iterable {
		[ $pages, $posts ] = array( $bench->inputs( 'pages' ), $bench->inputs( 'content' ) );
		foreach ( array( 'links', 'structure' ) as $job ) {
			yield array( "select $job", 'Dom\HTMLDocument', $bench->extension( "TreeTools::$job", $pages ), $bench->dom( "TreeTools::{$job}_in_dom", $pages ) );
		}

		$kses    = static fn (): Side => $bench->function( 'wp_kses_post', $posts, false );
		$ours    = static fn (): Side => $bench->extension( 'TreeTools::sanitize', $posts );
		$ammonia = Env::root() . '/bench/ammonia/target/release/ammonia-side';
		yield array( 'sanitize', 'wp_kses_post, PHP', $ours(), $kses() );
		yield array( "sanitize, KSES's list", 'wp_kses_post, PHP', $bench->native( 'TreeTools::sanitize_with_wordpress_list', $posts, 'WP_HTML_Tag_Processor' ), $kses() );
		yield array( 'sanitize', 'ammonia', $ours(), is_file( $ammonia ) ? new Side( array( $ammonia, ...$posts->separate_files() ) ) : null );
	}
}
