<?php

namespace WpHtml\Bench;

use RuntimeException;
use WpHtml\Bench\Job\FunctionCase;
use WpHtml\Bench\Job\Workloads;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\WordPress;

/** What runs as PHP even with the extension, because this WordPress has code that it does not know. */
final class Fallbacks {
	/** Names all of that, and takes it out of what is to be measured. Throws if nothing is left. */
	public static function leave_out( Options $options ): void {
		/** @var array<'classes'|'functions', array<string, array{native: bool, reason: ?string, file: ?string}>> $report */
		$report  = Php::native()->call( 'WpHtml\Internal\inspect', Env::wordpress() );
		$classes = array_intersect_key( $report['classes'], array_flip( WordPress::classes() ) );
		$as_php  = array_filter( $classes + $report['functions'], static fn ( array $status ): bool => ! $status['native'] );
		if ( ! $as_php ) {
			return;
		}

		echo 'The extension does not know all of WordPress ', WordPress::version(), ". These run as PHP, and are not measured:\n";
		foreach ( $as_php as $name => $status ) {
			printf( "  %-28s %s\n", $name, trim( (string) $status['reason'] . ' ' . (string) $status['file'] ) );
		}
		if ( ! WordPress::is_at_least( '6.5' ) ) {
			throw new RuntimeException( "The rest cannot be measured either, as the inputs are prepared with WordPress 6.5's HTML API." );
		}
		echo "bin/adopt can make a newer release known.\n\n";

		$options->workloads = array_values( array_filter( $options->workloads, static fn ( string $name ): bool => ! isset( $as_php[ Workloads::ALL[ $name ]['class'] ] ) ) );
		$options->functions = array_values( array_filter( $options->functions, static fn ( string $name ): bool => ! isset( $as_php[ FunctionCase::all()[ $name ]->native ] ) ) );
		$emptied            = array_keys( array( 'workloads' => $options->workloads, 'functions' => $options->functions ), array(), true );
		$options->sections  = array_values( array_diff( $options->sections, $emptied ) );
		if ( ! $options->sections ) {
			throw new RuntimeException( 'Nothing that was to be measured is native on this WordPress.' );
		}
	}
}
