<?php

namespace WpHtml\Tests\HtmlApi;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Result;
use WpHtml\Harness\Support\WordPress;
use WpHtml\Tests\Support\ComparesWithWordPress;

/** Nothing that a document, a filter or a subclass does may crash PHP. */
final class BadInputTest extends TestCase {
	use ComparesWithWordPress;

	public static function processors(): array {
		return array(
			'Tag Processor'  => array( '$p = new WP_HTML_Tag_Processor( "<a><b>" ); $p->next_tag();' ),
			'HTML Processor' => array( '$p = WP_HTML_Processor::create_fragment( "<a><b>" ); $p->next_tag();' ),
		);
	}

	public function test_a_number_as_a_prefix_matches_only_references(): void {
		$code = 'return array_map( fn ( $value ) => @WP_HTML_Decoder::attribute_starts_with( $value, 21 ), $values );';

		$this->assertSame( array( true, true, false, false ), $this->on_both_sides( $code, array( 'values' => array( '&#50&#49', '&#50;&#49;x', '&#50;1', '21' ) ) ) );
	}

	/** @dataProvider processors */
	#[DataProvider( 'processors' )]
	public function test_a_filter_that_throws_loses_no_other_edit( string $create ): void {
		$code = <<<'PHP'
			add_filter( 'clean_url', fn () => throw new DomainException( 'No links.' ) );
			$p->set_attribute( 'id', 'kept' );
			try {
				$p->set_attribute( 'href', '/a' );
			} catch ( DomainException $error ) {
				return array( $error->getMessage(), $p->next_tag(), $p->get_updated_html() );
			}
			PHP;

		$this->assertSame( array( 'No links.', true, '<a id="kept"><b>' ), $this->on_both_sides( $create . $code ) );
	}

	/** @dataProvider processors */
	#[DataProvider( 'processors' )]
	public function test_a_filter_that_moves_on_sends_the_edit_to_the_next_tag( string $create ): void {
		$code = <<<'PHP'
			add_filter( 'clean_url', fn ( $url ) => $p->next_tag() ? $url : '' );
			$p->set_attribute( 'href', '/a' );
			return $p->get_updated_html();
			PHP;

		$this->assertSame( '<a><b href="/a">', $this->on_both_sides( $create . $code ) );
	}

	/** @dataProvider processors */
	#[DataProvider( 'processors' )]
	public function test_a_filter_may_drop_the_last_reference_to_the_processor( string $create ): void {
		$code = <<<'PHP'
			add_filter(
				'clean_url',
				function ( $url ) use ( &$p ) {
					$p = null;
					gc_collect_cycles();
					return $url;
				}
			);
			return $p->set_attribute( 'href', '/a' );
			PHP;

		$this->assertTrue( $this->on_both_sides( $create . $code ) );
	}

	public static function endings(): iterable {
		$endings = array(
			'exit'          => array( 'exit( 7 );', 7 ),
			'out of memory' => array( 'str_repeat( "x", 1 << 30 );', 255 ),
			'time limit'    => array( 'set_time_limit( 1 ); while ( true );', 255 ),
		);
		foreach ( self::processors() as $processor => [ $create ] ) {
			foreach ( $endings as $name => $ending ) {
				yield "$processor, $name" => array( $create, ...$ending );
			}
		}
	}

	/** @dataProvider endings */
	#[DataProvider( 'endings' )]
	public function test_a_shutdown_function_can_go_on_after_a_filter_ends_the_request( string $create, string $ending, int $status ): void {
		$result = $this->run_natively(
			$create . "add_filter( 'clean_url', function () { $ending } );" . <<<'PHP'
				register_shutdown_function( fn () => print $p->get_updated_html() );
				$p->set_attribute( 'id', 'kept' );
				$p->set_attribute( 'href', '/a' );
				echo 'not reached';
				PHP
		);

		$this->assertSame( array( $status, '<a id="kept"><b>' ), array( $result->status, $result->stdout ), $result );
	}

	public static function endless_recursions(): array {
		return array(
			'clean_url'        => array( '$p = new WP_HTML_Tag_Processor( "<a>" ); $p->next_tag(); add_filter( "clean_url", $go = fn () => $p->set_attribute( "href", "/a" ) );' ),
			'misuse notices'   => array( '$p = new WP_HTML_Tag_Processor( "<a>" ); add_action( "doing_it_wrong_run", $go = fn () => $p->seek( "none" ) );' ),
			'new processors'   => array( 'add_action( "doing_it_wrong_run", $go = fn () => new WP_HTML_Processor( "<a>" ) );' ),
			'next_token'       => array( '$go = ( new class( "<a>" ) extends WP_HTML_Tag_Processor { public function next_token(): bool { return $this->next_tag(); } } )->next_tag( ... );' ),
			'step'             => array( 'class P extends WP_HTML_Processor { public function step( $node = null ): bool { return $this->next_token(); } } $go = fn () => P::normalize( "<a>" );' ),
			'decode'           => array( 'class D extends WP_HTML_Decoder { public static function decode( $context, $text ): string { return static::decode_attribute( $text ); } } $go = fn () => D::decode_attribute( "a" );' ),
			'inside a Fiber'   => array( '$p = new WP_HTML_Tag_Processor( "<a>" ); add_action( "doing_it_wrong_run", $seek = fn () => $p->seek( "none" ) ); $go = fn () => ( new Fiber( $seek ) )->start();' ),
			// These two have the largest native frames, and a fiber has the smallest stack.
			'blocks, in Fiber' => array( 'class B extends WP_Block_Parser { public function freeform( $html ) { $this->parse( $html ); } } $go = fn () => ( new Fiber( ( new B() )->parse( ... ) ) )->start( "a" );' ),
			'visits, in Fiber' => array( 'function visit() { ( new WpHtml\Rewriter() )->on( "a", fn ( $a ) => $a->on_end( "visit" ) )->rewrite( "<a>" ); } $go = fn () => ( new Fiber( "visit" ) )->start();' ),
		);
	}

	/**
	 * WordPress's PHP runs out of memory. Native calls also use the machine's stack, whose end would be a crash.
	 *
	 * @dataProvider endless_recursions
	 */
	#[DataProvider( 'endless_recursions' )]
	public function test_endless_recursion_ends_in_an_error( string $setup ): void {
		$result = $this->run_natively( "$setup echo 'started'; \$go();" );

		$this->assertSame( array( 255, 'started' ), array( $result->status, $result->stdout ), $result );
		$this->assertStringContainsString( 'Fatal error', $result->stderr );
	}

	public static function long_runs(): iterable {
		$runs = array(
			'ignored closers'    => '</x>',
			'ignored openers'    => '<td>',
			'nested elements'    => '<span>',
			'nested foreign'     => '<svg>',
			'leaked table parts' => '<table><td></table>',
		);
		foreach ( $runs as $name => $tags ) {
			yield $name => array( $tags, 'class P extends WP_HTML_Processor {}' );
			yield "$name, with step() overridden" => array( $tags, 'class P extends WP_HTML_Processor { public function step( $node = self::PROCESS_NEXT_NODE ): bool { ++$GLOBALS["steps"]; return parent::step( $node ); } }' );
		}
	}

	/** @dataProvider long_runs */
	#[DataProvider( 'long_runs' )]
	public function test_100000_tags_in_a_row_end_as_in_wordpress( string $tags, string $subclass ): void {
		$code = <<<'PHP'
			ini_set( 'memory_limit', '-1' );
			$GLOBALS['steps'] = 0;
			$p                = P::create_fragment( '<p>' . str_repeat( $tags, $count ) . '<img>' );
			try {
				for ( $tokens = 0; $p->next_token(); $tokens++ );
			} catch ( Exception $error ) {
				// Before WordPress 7.0, running out of bookmarks throws.
				return array( $tokens, $error::class );
			}
			return array( $tokens, $p->get_last_error(), $p->get_current_depth(), $GLOBALS['steps'] );
			PHP;

		$count = null === Env::valgrind_logs() ? 100000 : 11000;
		$this->assertGreaterThanOrEqual( 3, $this->on_both_sides( $subclass . $code, compact( 'tags', 'count' ) )[0] );
	}

	/** @dataProvider processors */
	#[DataProvider( 'processors' )]
	public function test_protected_properties_may_hold_anything( string $create ): void {
		$code = <<<'PHP'
			$spans = fn ( $start, $length ) => function () use ( $start, $length ) {
				$span = new WP_HTML_Text_Replacement( 0, 0, 'x' );
				[ $span->start, $span->length ] = array( $start, $length );
				return array( 'a' => $span, '_a' => $span, 'class' => $span );
			};
			$values = array(
				...array_map( fn ( $value ) => fn () => $value, array( null, -1, PHP_INT_MAX, 1.5, '', '<', new stdClass(), array( 'a' => 1, '_a' => null, 'class' => 'x', new stdClass() ) ) ),
				...array( $spans( -5, 2 ), $spans( 1, -9 ), $spans( 99, 99 ), $spans( PHP_INT_MAX, PHP_INT_MAX ), $spans( PHP_INT_MIN, PHP_INT_MIN ), $spans( 'a', array() ) ),
				null,
			);
			$calls  = array( array( 'get_attribute', 'class' ), array( 'get_tag' ), array( 'get_modifiable_text' ), array( 'seek', 'a' ), array( 'get_updated_html' ), array( 'set_bookmark', 'b' ), array( 'next_token' ) );
			$spoil  = function ( $name, $value ) {
				if ( $value ) {
					$this->$name = $value();
				} else {
					unset( $this->$name );
				}
			};

			error_reporting( 0 );
			foreach ( WpHtml\Harness\Suites\HtmlApi\ProtectedMembers::NAMES as $name ) {
				foreach ( $values as $value ) {
					foreach ( array_keys( $calls ) as $first ) {
						eval( $create );
						$p->set_bookmark( 'a' );
						$p->add_class( 'c' );
						$spoil->call( $p, $name, $value );
						foreach ( array( ...array_slice( $calls, $first ), ...$calls ) as $call ) {
							try {
								$p->{$call[0]}( ...array_slice( $call, 1 ) );
							} catch ( Throwable $error ) {
								// Any error will do, but for a panic in the extension.
								echo stripos( $error->getMessage(), 'panic' ) === false ? '' : "$name, $call[0]: {$error->getMessage()}\n";
							}
						}
					}
				}
			}
			echo 'survived';
			PHP;

		$this->assertSame( 'survived', $this->run_natively( $code, compact( 'create' ) )->output() );
	}

	private function run_natively( string $code, array $variables = array() ): Result {
		$check = WordPress::class . '::require_native( "WP_HTML_Decoder", "WP_HTML_Tag_Processor", "WP_HTML_Processor" );';
		return Php::native()->ini( array( 'memory_limit' => '128M' ) )->wordpress()->run( $check . $code, $variables );
	}
}
