<?php

namespace WpHtml\Tests\Server;

use WpHtml\Harness\Support\WordPress;

/** Requests that end inside a callback, while native code holds memory. */
final class Mishaps {
	public const PLACES = array( 'filter', 'next_token', 'serialize_token', 'freeform', 'error_handler', 'visitor' );

	/** Each ending, and what it prints. */
	public const ENDINGS = array(
		'none'      => 'Finished.',
		'exception' => 'Uncaught LogicException',
		'exit'      => 'Exited.',
		'fatal'     => 'Fatal error: Cannot ',
		'memory'    => 'Allowed memory size',
		'timeout'   => 'Maximum execution time',
	);

	private const SIGPROF = 27;

	/** `?place=…&ending=…`, or `?ballast=…` to run out of memory after that many pages of it are taken. */
	public static function respond( string $wordpress ): void {
		WordPress::load( $wordpress );
		WordPress::require_native( 'WP_HTML_Tag_Processor', 'WP_HTML_Processor', 'WP_Block_Parser' );
		header( 'X-Pid: ' . getmypid() );
		if ( isset( $_GET['ballast'] ) ) {
			self::run_out_of_memory( (int) $_GET['ballast'] );
		}
		self::call_back( $_GET['place'], static fn () => self::end( $_GET['ending'] ) );
		echo self::ENDINGS['none'];
	}

	private static function call_back( string $place, \Closure $callback ): void {
		$html = str_repeat( '<div class=a><b>', 40 ) . '<a href=b>c<!-- wp:a {"b":"c"} /-->';

		$GLOBALS['callback'] = $callback;
		switch ( $place ) {
			case 'filter':
				add_filter( 'clean_url', $callback );
				for ( $p = \WP_HTML_Processor::create_fragment( $html ); $p->next_tag(); ) {
					$p->add_class( 'd' );
					'A' === $p->get_tag() && $p->set_attribute( 'href', '/e' );
				}
				return;
			case 'next_token':
				$p = new class( $html ) extends \WP_HTML_Tag_Processor {
					public function next_token(): bool {
						$this->add_class( 'd' );
						'A' === $this->get_tag() && $GLOBALS['callback']();
						return parent::next_token();
					}
				};
				$p->next_tag( 'table' );
				return;
			case 'serialize_token':
				$class = new class( '', \WP_HTML_Processor::CONSTRUCTOR_UNLOCK_CODE ) extends \WP_HTML_Processor {
					public function serialize_token(): string {
						'A' === $this->get_tag() && $GLOBALS['callback']();
						return parent::serialize_token();
					}
				};
				$class::create_fragment( $html )->serialize();
				return;
			case 'freeform':
				$parser = new class() extends \WP_Block_Parser {
					public function freeform( $inner_html ) {
						$GLOBALS['callback']();
						return parent::freeform( $inner_html );
					}
				};
				$parser->parse( $html );
				return;
			case 'error_handler':
				set_error_handler( $callback );
				$p = new \WP_HTML_Tag_Processor( $html );
				$p->next_tag();
				$p->get_attribute( null );
				return;
			case 'visitor':
				// The tools run too: a crate that kept memory from one request to the next would show here.
				\WpHtml\word_count( "$html ภาษาไทย 日本語の文" . \WpHtml\to_xml( $html ) . \WpHtml\normalized_tree( $html ) );
				$rewriter = new \WpHtml\Rewriter();
				$rewriter->on( 'div.a > b:not(#c)', static fn ( $element ) => $element->add_class( 'd' ) );
				$rewriter->on( 'a[href]', $callback );
				$rewriter->rewrite( $html );
		}
	}

	private static function end( string $ending ): string {
		match ( $ending ) {
			'none'      => null,
			'exception' => throw new \LogicException(),
			'exit'      => exit( self::ENDINGS['exit'] ),
			'fatal'     => eval( 'class stdClass {}' ),
			'memory'    => str_repeat( 'a', 1 << 40 ),
			'timeout'   => self::time_out(),
		};
		return '/';
	}

	/** Sends the signal that PHP's timer would send, without the wait. */
	private static function time_out(): void {
		set_time_limit( 5 );
		posix_kill( getmypid(), self::SIGPROF );
		while ( true ) {
			continue;
		}
	}

	/** A shutdown function then goes on with the processor that was interrupted, as a plugin's output filter would. */
	private static function run_out_of_memory( int $pages ): void {
		$html = str_repeat( Workload::POST . '<div><i id=a>', 30 );
		ini_set( 'memory_limit', '4M' );
		register_shutdown_function(
			static function () use ( &$p ) {
				ini_set( 'memory_limit', '-1' );
				try {
					$p?->next_tag();
					$p?->get_updated_html();
				} catch ( \Error $error ) {
					str_contains( $error->getMessage(), 'a fatal error interrupted it: Allowed memory size' ) || throw $error;
				}
				echo 'Shut down.';
			}
		);
		for ( $kept = array(); $pages > 0; $pages-- ) {
			$kept[] = str_repeat( 'a', 4000 );
		}
		for ( $round = 0; true; $round++ ) {
			$kept[] = $p = $round % 2 ? new \WP_HTML_Tag_Processor( $html ) : \WP_HTML_Processor::create_fragment( $html );
			while ( $p->next_tag() ) {
				$p->set_attribute( 'title', "a$round" );
				$p->add_class( 'b' );
			}
			$kept[] = array( $p->get_updated_html(), parse_blocks( $html ) );
		}
	}
}
