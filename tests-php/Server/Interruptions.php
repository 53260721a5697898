<?php

namespace WpHtml\Tests\Server;

use WpHtml\Harness\Support\WordPress;

/**
 * Requests in which memory runs out during a job, after which a shutdown function goes on with the same object.
 *
 * A job is a step that takes memory, a way to ask for the result, and the right result after so many steps.
 */
final class Interruptions {
	public const JOBS = array( 'tag_processor', 'html_processor', 'block_processor', 'rewriter', 'lazy_properties' );

	/** `?job=…&size=…&ballast=…`. The last line of the response is `Works.`, `Wrong.` or what was thrown. */
	public static function respond( string $wordpress ): void {
		WordPress::load( $wordpress );
		WordPress::require_native( ...WordPress::classes() );
		header( 'X-Pid: ' . getmypid() );

		$done                        = 0;
		[ $step, $result, $correct ] = self::{$_GET['job']}( str_repeat( 'a', (int) $_GET['size'] ) );
		$bystander                   = new \WP_HTML_Tag_Processor( '<p>' );
		register_shutdown_function(
			static function () use ( $result, $correct, $bystander, &$done ) {
				ini_set( 'memory_limit', '-1' );
				gc_collect_cycles();
				echo $bystander->next_tag( 'p' ) && Workload::run() ? "\nOthers work.\n" : '';
				try {
					// The last step may or may not have taken effect.
					echo in_array( $result(), array( $correct( $done ), $correct( $done + 1 ) ), true ) ? 'Works.' : 'Wrong.';
				} catch ( \Throwable $error ) {
					echo $error::class, ': ', $error->getMessage();
				}
			}
		);
		$ballast = str_repeat( 'a', (int) $_GET['ballast'] );
		ini_set( 'memory_limit', (string) ( memory_get_usage( true ) + ( 2 << 20 ) ) );
		for ( $kept = array(); true; $done++ ) {
			$kept[] = $step();
		}
	}

	private static function tag_processor( string $value, ?\WP_HTML_Tag_Processor $p = null ): array {
		$p ??= new \WP_HTML_Tag_Processor( str_repeat( '<br>', 9999 ) );
		return array(
			static fn () => $p->next_tag() && $p->set_attribute( 'id', $value ),
			static fn () => $p->get_updated_html(),
			static fn ( $steps ) => str_repeat( "<br id=\"$value\">", $steps ) . str_repeat( '<br>', 9999 - $steps ),
		);
	}

	private static function html_processor( string $value ): array {
		return self::tag_processor( $value, \WP_HTML_Processor::create_fragment( str_repeat( '<br>', 9999 ) ) );
	}

	/** Here the native code that allocates is in no method, but behind the read of a property. */
	private static function lazy_properties( string $value ): array {
		$p = new class( str_repeat( '<br>', 9999 ) ) extends \WP_HTML_Tag_Processor {
			public function document(): string {
				return $this->html;
			}
		};

		[ $edit, $result, $correct ] = self::tag_processor( $value, $p );
		return array( static fn () => $edit() ? $p->document() : null, $result, $correct );
	}

	private static function block_processor( string $value ): array {
		$count = intdiv( 8 << 20, strlen( $value ) );
		$p     = new \WP_Block_Processor( str_repeat( "<!-- wp:a {\"b\":\"$value\"} /-->", $count ) );
		return array(
			static fn () => $p->next_block() ? $p->allocate_and_return_parsed_attributes() : null,
			static function () use ( $p ) {
				for ( $left = 0; $p->next_block(); ) {
					++$left;
				}
				return $left;
			},
			static fn ( $steps ) => $count - $steps,
		);
	}

	private static function rewriter( string $value ): array {
		$rewriter = ( new \WpHtml\Rewriter() )->on( 'div', static fn ( $div ) => $div->on_end( static fn () => null ) );
		return array(
			static fn () => $rewriter->write( "<div id=$value>" ),
			static fn () => $rewriter->end(),
			static fn ( $steps ) => str_repeat( "<div id=$value>", $steps ),
		);
	}
}
