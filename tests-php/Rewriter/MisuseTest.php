<?php

namespace WpHtml\Tests\Rewriter;

use Error;
use Fiber;
use InvalidArgumentException;
use LogicException;
use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use RuntimeException;
use Throwable;
use WeakReference;
use WpHtml\Element;
use WpHtml\EncodingException;
use WpHtml\Harness\Support\Php;
use WpHtml\LimitException;
use WpHtml\Rewriter;

/** @group once */
#[Group( 'once' )]
final class MisuseTest extends TestCase {
	private function assert_throws( string $class, callable $code, string $message = '' ): void {
		try {
			$code();
		} catch ( Throwable $error ) {
			$this->assertInstanceOf( $class, $error );
			$this->assertStringContainsString( $message, $error->getMessage() );
			return;
		}
		$this->fail( "No $class was thrown." );
	}

	public static function excesses(): iterable {
		yield 'nesting' => array( str_repeat( '<div>', 6000 ), 'nested more than 5000' );
		yield 'a token' => array( '<img src="' . str_repeat( 'x', 200000 ), 'more than 100000 bytes' );
		yield 'held output' => array( '<figure>' . str_repeat( '<br>', 50000 ), 'more than 100000 bytes' );
		yield 'open tags' => array( str_repeat( '<div id="' . str_repeat( 'x', 1000 ) . '">', 300 ), 'more than 100000 bytes' );
		yield 'copies' => array( '<p>' . implode( array_map( static fn ( $id ) => "<b id=$id>", range( 1, 1000 ) ) ) . str_repeat( '<p>x', 1000 ), 'growth' );
	}

	/** @dataProvider excesses */
	#[DataProvider( 'excesses' )]
	public function test_past_a_limit_the_rest_of_the_input_is_still_there( string $excess, string $message ): void {
		$rewriter = ( new Rewriter( max_buffered_bytes: 100000 ) )
			->on( 'hr', static fn ( $hr ) => $hr->add_class( 'x' ) )
			->on( 'figure', static fn ( $figure ) => $figure->on_end( static fn () => null ) );
		$output   = $rewriter->write( '<hr>' );
		try {
			$rewriter->write( $excess );
			$this->fail( 'There was no limit.' );
		} catch ( LimitException $error ) {
			$this->assertStringContainsStringIgnoringCase( $message, $error->getMessage() );
		}

		$this->assert_throws( LogicException::class, fn () => $rewriter->write( '' ), 'abort()' );
		$this->assertSame( "<hr class=\"x\">$excess", $output . $rewriter->abort() );
		$this->assertSame( '<hr class="x">', $rewriter->rewrite( '<hr>' ) );
	}

	public function test_utf16_is_named_and_kept(): void {
		$rewriter = new Rewriter();
		$this->assert_throws( EncodingException::class, fn () => $rewriter->rewrite( "\xFF\xFE<\0p\0>\0" ), 'UTF-16LE' );
		$this->assertSame( "\xFF\xFE<\0p\0>\0", $rewriter->abort() );
	}

	public function test_an_exception_stops_the_pass_before_the_element(): void {
		$rewriter = ( new Rewriter() )->on( 'p', static fn ( $p ) => $p->add_class( 'x' ) && $p->get_attribute( 'id' ) && throw new RuntimeException( 'Oops' ) );

		$this->assert_throws( RuntimeException::class, fn () => $rewriter->rewrite( '<p><p id=a><p>' ), 'Oops' );
		$this->assertSame( '<p class="x"><p id=a><p>', $rewriter->abort() );
		$this->assert_throws( RuntimeException::class, fn () => $rewriter->rewrite( '<p id=a>' ) );
		$this->assertSame( '<p class="x">', $rewriter->rewrite( '<p>' ) );
	}

	public function test_a_node_is_of_no_use_after_its_callback(): void {
		$kept     = array();
		$keep     = function ( $node ) use ( &$kept ): void {
			foreach ( $kept as $earlier ) {
				$this->assert_throws( LogicException::class, $earlier->remove( ... ), 'only during the callback' );
			}
			$kept[] = $node;
		};
		$rewriter = ( new Rewriter() )->on( 'p', $keep )->on( 'p', $keep )->on_text( $keep );

		$this->assertSame( '<p>a<p>', $rewriter->rewrite( '<p>a<p>' ) );
		unset( $rewriter );
		$keep( null );
		$this->assertCount( 6, $kept );
	}

	public function test_a_visitor_cannot_reenter_its_rewriter_but_can_use_another(): void {
		$rewriter = new Rewriter();
		$rewriter->on(
			'p',
			function ( Element $p ) use ( $rewriter ): void {
				foreach ( array( 'rewrite' => array( '' ), 'write' => array( '' ), 'end' => array(), 'abort' => array(), 'attach' => array(), 'hold_head' => array(), '__construct' => array(), 'on' => array( 'a', 'strlen' ) ) as $method => $arguments ) {
					$this->assert_throws( LogicException::class, fn () => $rewriter->$method( ...$arguments ), 'its own visitors' );
				}
				( new Rewriter() )->on( 'b', static fn () => $p->append( 'x' ) )->rewrite( '<b>' );
			}
		);
		$this->assertSame( '<p>x', $rewriter->rewrite( '<p>' ) );
	}

	public function test_a_stream_is_not_interrupted_by_mistake(): void {
		$rewriter = new Rewriter();
		$rewriter->write( '<p' );
		$this->assert_throws( LogicException::class, fn () => $rewriter->rewrite( '' ), 'middle of a document' );
		$this->assert_throws( LogicException::class, fn () => $rewriter->on( 'p', 'strlen' ), 'middle of a document' );
		$this->assertSame( '<p', $rewriter->end() );
	}

	public function test_bad_arguments(): void {
		$this->assert_throws( InvalidArgumentException::class, fn () => new Rewriter( 'body' ), 'start tags' );
		$this->assert_throws( InvalidArgumentException::class, fn () => new Rewriter( max_depth: 0 ), '$max_depth' );
		$this->assert_throws( InvalidArgumentException::class, fn () => ( new Rewriter() )->on_block( 'strlen', 'Not a type' ), 'block type' );
		$this->assert_throws( \TypeError::class, fn () => ( new Rewriter() )->on( 'p', 'no_such_function' ), 'no_such_function' );
		$this->assert_throws( Error::class, fn () => new Element() );
		$this->assert_throws( Error::class, fn () => clone new Rewriter() );
	}

	public function test_a_wrong_attribute_value_names_all_types(): void {
		foreach ( array( 'null' => null, 'array' => array(), 'stdClass' => new \stdClass() ) as $type => $value ) {
			$rewriter = ( new Rewriter() )->on( 'p', static fn ( $p ) => $p->set_attribute( 'a', $value ) );
			$this->assert_throws( \TypeError::class, fn () => $rewriter->rewrite( '<p>' ), "must be of type string|int|float|bool, $type given" );
		}
	}

	public function test_the_limit_on_buffering_counts_only_what_must_be_kept_between_calls(): void {
		$html     = '<img src="' . str_repeat( 'x', 2000 ) . '">';
		$rewriter = new Rewriter( max_buffered_bytes: 1000 );

		$this->assertSame( $html, $rewriter->rewrite( $html ) );
		$this->assert_throws( LimitException::class, fn () => $rewriter->write( substr( $html, 0, -1 ) ), 'More than 1000 bytes' );
	}

	public function test_a_visitor_may_suspend_its_fiber_for_good(): void {
		$rewriter = ( new Rewriter() )->on( 'p', static fn ( $p ) => Fiber::suspend( $p ) );
		$fiber    = new Fiber( static fn () => $rewriter->rewrite( '<p>' ) );
		$element  = $fiber->start();

		$this->assertSame( 'P', $element->get_tag() );
		$this->assert_throws( LogicException::class, $rewriter->end( ... ) );
		unset( $fiber );
		$this->assert_throws( LogicException::class, $element->get_tag( ... ) );
		$this->assertSame( '<p>', $rewriter->abort() );
	}

	public function test_cycles_through_callbacks_are_collected(): void {
		$rewriter = new Rewriter();
		$rewriter->on( 'p', static fn ( $p ) => $p->on_end( static fn () => $rewriter ) );
		$rewriter->write( '<p>' );
		$reference = WeakReference::create( $rewriter );
		unset( $rewriter );

		$this->assertNotNull( $reference->get() );
		gc_collect_cycles();
		$this->assertNull( $reference->get() );
	}

	public function test_exit_and_fatal_errors_in_a_visitor_end_the_script_as_usual(): void {
		$run = static fn ( $code ) => Php::native()->own_heap()->ini( array( 'memory_limit' => '16M' ) )->run(
			'register_shutdown_function( function () { echo " then ", $GLOBALS["kept"] instanceof WpHtml\Element ? "shutdown" : ""; } );'
			. "( new WpHtml\Rewriter() )->on( 'p', function ( \$p ) { \$GLOBALS['kept'] = \$p; $code; } )->rewrite( '<p>' );"
		);
		$this->assertSame( 'bye then shutdown', $run( 'exit( "bye" )' )->output() );

		$exhausted = $run( 'for ( $i = 0; $i < 50000; ++$i ) { $p->append( str_repeat( "x", 1000 ) ); }' );
		$this->assertSame( ' then shutdown', $exhausted->stdout );
		$this->assertStringContainsString( 'Allowed memory size', $exhausted->stderr );
	}
}
