<?php

namespace WpHtml\Bench\Section;

use WpHtml\Bench\Bench;
use WpHtml\Bench\Inputs;
use WpHtml\Bench\Job\FunctionCase;
use WpHtml\Bench\Side;
use WpHtml\Bench\Table;

/** The content functions with and without the extension. */
final class ContentFunctions {
	public static function run( Bench $bench ): void {
		$table = new Table(
			'Functions, with the default filters on. Memory is the most that one call takes.',
			array( 'Function' => -26, 'Input' => -24, 'WordPress' => 9, 'Native' => 9, 'Ratio' => 6, 'Its quartiles' => 14, 'Declined' => 8, 'Memory' => 8, 'Native memory' => 13 )
		);
		foreach ( $bench->options->functions as $name ) {
			$inputs = $bench->inputs( FunctionCase::all()[ $name ]->inputs );
			if ( ! $inputs->documents ) {
				continue;
			}
			[ $wordpress, $native ] = array( $bench->function( $name, $inputs, false ), $bench->function( $name, $inputs, true ) );
			$bench->race( array( $wordpress, $native ) );
			$native->require_same_results( $wordpress, $name );
			$table->row(
				$name,
				(string) $inputs,
				Table::time( $wordpress->seconds() ),
				Table::time( $native->seconds() ),
				Table::ratio( $native->ratio_over( $wordpress ) ),
				Table::ratio( $native->ratio_over( $wordpress, 0.25 ) ) . ' to ' . Table::ratio( $native->ratio_over( $wordpress, 0.75 ) ),
				Table::percent( $native->declined ?? 0.0 ),
				Table::bytes( $wordpress->heap ),
				Table::bytes( $native->heap )
			);
		}
		echo "\nThe results were equal, for every input.\n";
	}

	/** The memory that a function takes where it changes the most. */
	public static function run_dense( Bench $bench ): void {
		$table = new Table( 'Peak memory over the size of the input, for 100 kB of a repeated piece.', array( 'Function' => -26, 'Piece' => -32, 'WordPress' => 9, 'Native' => 9 ) );
		foreach ( $bench->options->functions as $name ) {
			$piece = FunctionCase::all()[ $name ]->dense;
			if ( null === $piece ) {
				continue;
			}
			$text                   = str_repeat( $piece, intdiv( 100000, strlen( $piece ) ) );
			$inputs                 = new Inputs( 'texts', array( $text ) );
			[ $wordpress, $native ] = array( $bench->function( $name, $inputs, false ), $bench->function( $name, $inputs, true ) );
			$bench->race( array( $wordpress, $native ), 1 );
			$native->require_same_results( $wordpress, $name );
			$share = static fn ( Side $side ): string => $side->declined ? 'declined' : Table::ratio( (int) $side->heap / strlen( $text ) );
			$table->row( $name, addcslashes( $piece, "\n" ), $share( $wordpress ), $share( $native ) );
		}
	}

	/** Each function on all of its inputs as one, and on ten times that. */
	public static function run_scaling( Bench $bench ): void {
		$table = new Table( 'Functions on ten times the input.', array( 'Function' => -26, 'From' => 8, 'Native time' => 11, 'Native memory' => 13 ) );
		foreach ( $bench->options->functions as $name ) {
			$kind  = FunctionCase::all()[ $name ]->inputs;
			$text  = implode( 'styles' === $kind ? ';' : ' ', $bench->inputs( $kind )->documents );
			$both  = array( new Inputs( $kind, array( $text ) ), new Inputs( $kind, array( str_repeat( $text, 10 ) ) ) );
			$sides = array_map( static fn ( Inputs $inputs ): Side => $bench->function( $name, $inputs, true ), $both );
			$bench->race( $sides );
			$table->row(
				$name,
				Table::bytes( strlen( $text ) ),
				$sides[1]->declined ? 'declined' : Table::ratio( $sides[0]->ratio_over( $sides[1] ) ),
				Table::ratio( max( 1, $sides[1]->heap ?? 0 ) / max( 1, $sides[0]->heap ?? 0 ) )
			);
		}
	}
}
