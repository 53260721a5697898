<?php

namespace WpHtml\Harness\Suites\HtmlApi;

use DomainException;
use WpHtml\Harness\Differential\Random;
use WpHtml\Harness\Differential\Subclass;
use WpHtml\Harness\Differential\Suite;
use WpHtml\Harness\Differential\Trace;

/**
 * What the suites for both processors share. The options of a case:
 *
 *     make       how the processor is created
 *     odd_html   a value of the wrong type, in a list, to create it from
 *     overrides  makes it a subclass; maps each method to one of Twists
 *     constants  makes it a subclass that redeclares these
 *     hooks      maps each hook to `watch`, `throw`, `return` with a value, or `call` with a call on the processor
 */
abstract class ProcessorSuite extends Suite {
	protected const PARENT = 'WP_HTML_Tag_Processor';

	protected const OVERRIDES = array(
		'next_token', 'next_tag', 'get_tag', 'has_class', 'get_updated_html', 'set_attribute', 'remove_attribute', 'release_bookmark', 'set_bookmark', 'seek', 'class_list',
		'get_attribute', 'get_comment_type', 'get_token_name', 'get_token_type', 'get_namespace', 'get_modifiable_text', 'is_tag_closer', 'add_class', 'change_parsing_namespace',
	);

	/** The overrides whose calls are compared. Null stands for all. */
	protected const COMPARED = null;

	protected const TWISTS = Twists::ACTIONS + Twists::LIES;

	/** Weights of the ways to create the processor. */
	protected const MAKERS = array();

	protected const HAS_TREE     = false;
	protected const HIDES_TOKENS = false;

	/** Creates the processor in one of the ways of MAKERS, or in the usual way for null. */
	abstract protected function make( string $class, ?string $way, mixed $html ): ?object;

	public function generate(): array {
		$options = array( 'make' => Random::weighted( static::MAKERS ) );
		if ( Random::chance( 0.5 ) ) {
			$options['odd_html'] = array( Random::odd_value() );
		}
		if ( Random::chance( 45 ) ) {
			$options['overrides'] = array();
			foreach ( Random::chance( 20 ) ? array() : Subclass::random_methods( static::OVERRIDES ) as $method ) {
				$options['overrides'][ $method ] = isset( static::TWISTS[ $method ] ) && Random::chance( 20 ) ? Random::pick( static::TWISTS[ $method ] ) : 'pass';
			}
		}
		if ( Random::chance( 6 ) ) {
			$options['constants'] = Random::chance( 50 ) ? array( 'MAX_SEEK_OPS' => mt_rand( 0, 2 ) ) : array( 'MAX_BOOKMARKS' => Random::pick( static::HAS_TREE ? array( 6, 9, 14 ) : array( 0, 1, 12 ) ) );
		}

		$calls = new Calls( static::HAS_TREE, Random::chance( isset( $options['overrides'] ) ? 55 : 15 ) );
		if ( Random::chance( 10 ) ) {
			$options['hooks'] = $this->random_hook( $calls );
		}
		if ( Random::chance( 0.1 ) ) {
			$row = Random::pick( array( '<p class="a b" id=1>x</p>', '<img src=a>', '<a href=a class=b></a> ' ) );
			return array( 'document' => str_repeat( $row, mt_rand( 480, 1100 ) ), 'options' => $options, 'calls' => $calls->marathon() );
		}
		return array( 'document' => Documents::random(), 'options' => $options, 'calls' => $calls->sequence() );
	}

	public function run( array $case, Trace $trace ): void {
		$options   = $case['options'];
		$overrides = $options['overrides'] ?? array();
		$class     = isset( $options['overrides'] ) || isset( $options['constants'] )
			? Subclass::of( static::PARENT, array_keys( $overrides ), $options['constants'] ?? array() )
			: static::PARENT;

		Subclass::$handler = static function ( $method, $parent, $arguments, $processor ) use ( $trace, $overrides ) {
			if ( null === static::COMPARED || in_array( $method, static::COMPARED, true ) ) {
				$trace->event( $method, ...$arguments );
			}
			return Twists::{$overrides[ $method ]}( $parent, $arguments, $processor );
		};

		$session            = new Session( $trace, static::HIDES_TOKENS );
		$session->processor = $trace->call(
			'create',
			fn ( $html ) => $this->make( $class, $options['make'] ?? null, $html ),
			$options['odd_html'] ?? array( $case['document'] ),
			isset( $options['odd_html'] )
		);
		if ( null === $session->processor ) {
			return;
		}

		foreach ( $options['hooks'] ?? array() as $hook => $action ) {
			add_filter( $hook, self::filter( $hook, $action, $session, $trace ) );
		}
		foreach ( $case['calls'] as $call ) {
			$session->perform( $call );
		}
		$session->finish();
		foreach ( array_keys( $options['hooks'] ?? array() ) as $hook ) {
			remove_all_filters( $hook, 10 );
			// A callback that throws leaves the hook's state as it was at that moment.
			$GLOBALS['wp_current_filter'] = array();
		}
	}

	private function random_hook( Calls $calls ): array {
		$hook = Random::pick( array( 'clean_url', 'wp_kses_uri_attributes', 'wp_kses_uri_attributes', 'attribute_escape', 'doing_it_wrong_run' ) );
		// The other hooks also run in the middle of an HTML Processor's step, where moving on would corrupt WordPress's.
		$kinds = static::HAS_TREE && 'clean_url' !== $hook ? array( 'read', 'edit', 'flush' ) : array( 'read', 'edit', 'flush', 'move' );

		return array(
			$hook => match ( mt_rand( 0, 4 ) ) {
				0       => array( 'watch' ),
				1       => array( 'throw' ),
				2       => array( 'return', Random::pick( 'wp_kses_uri_attributes' === $hook ? array( array(), array( 'class', 'id', 'title', 'a' ) ) : array( null, '', 'a"b', 5 ) ) ),
				default => array( 'call', $calls->{Random::pick( $kinds )}() ),
			},
		);
	}

	private static function filter( string $hook, array $action, Session $session, Trace $trace ): callable {
		$is_inside = false;
		return static function ( $value ) use ( $hook, $action, $session, $trace, &$is_inside ) {
			$trace->event( $hook, $value );
			if ( 'call' === $action[0] && ! $is_inside ) {
				$is_inside = true;
				$session->perform( $action[1] );
				$is_inside = false;
				// The edit that ran the filter would now land in whatever WordPress has half read.
				if ( $trace->is_oracle && $session->processor->paused_at_incomplete_token() && 'doing_it_wrong_run' !== $hook ) {
					$trace->give_up();
				}
			}
			return match ( $action[0] ) {
				'throw'  => throw new DomainException(),
				'return' => $action[1],
				default  => $value,
			};
		};
	}
}
