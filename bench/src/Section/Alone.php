<?php

namespace WpHtml\Bench\Section;

use RuntimeException;
use WpHtml\Bench\Bench;
use WpHtml\Bench\Job\FunctionCase;
use WpHtml\Bench\Job\Tools;
use WpHtml\Bench\Job\Workloads;

/** Runs one side of one workload under a profiler. A run with no passes shows the share of the set-up. */
final class Alone {
	/** @return int The exit status. */
	public static function run( Bench $bench ): int {
		$options = $bench->options;
		if ( 1 !== count( $options->named ) ) {
			throw new RuntimeException( '--alone needs exactly one workload or function.' );
		}
		$name   = $options->named[0];
		$inputs = $bench->inputs( isset( Workloads::ALL[ $name ] ) ? Workloads::ALL[ $name ]['inputs'] : FunctionCase::all()[ $name ]->inputs );
		$side   = isset( FunctionCase::all()[ $name ] ) ? $bench->function( $name, $inputs, 'native' === $options->alone ) : match ( $options->alone ) {
			'native' => $bench->native( "Workloads::$name", $inputs, Workloads::ALL[ $name ]['class'] ),
			'php'    => $bench->wordpress( "Workloads::$name", $inputs ),
			'jit'    => $bench->wordpress( "Workloads::$name", $inputs, jit: true ),
			'wphtml' => method_exists( Tools::class, $name ) ? $bench->extension( "Tools::$name", $inputs ) : null,
			default  => null,
		} ?? throw new RuntimeException( "The workload $name has no side '$options->alone'." );

		$status = 0;
		passthru( "$options->under " . implode( ' ', array_map( 'escapeshellarg', $side->command ) ), $status );
		return $status;
	}
}
