<?php

namespace WpHtml\Tests\Server;

use PHPUnit\Framework\Attributes\TestWithJson;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\WordPress;

/** After a fatal error inside a native call, an object works or throws an Error that names it. */
final class FatalErrorTest extends ServerTestCase {
	private const REFUSAL = 'cannot be used, because a fatal error interrupted it: ';

	/** Leaves `$p` at a tag, and lets `$afterwards` report on each closure from a shutdown function. */
	private const PRELUDE = WordPress::class . '::require_native( "WP_HTML_Tag_Processor" );' . <<<'PHP'
		$p = new class( '<a>' ) extends WP_HTML_Tag_Processor {
			public function updates() { return $this->lexical_updates; }
		};
		$p->next_tag();
		$afterwards = fn ( ...$uses ) => register_shutdown_function( function () use ( $uses ) {
			ini_set( 'memory_limit', '-1' );
			foreach ( $uses as $use ) {
				try { echo json_encode( $use() ), "\n"; } catch ( Throwable $e ) { echo $e::class, ': ', $e->getMessage(), "\n"; }
			}
		} );
		PHP;

	public function test_memory_runs_out_in_set_attribute(): void {
		$lines = self::lines_of(
			<<<'PHP'
			$other = new WP_HTML_Tag_Processor( '<b>' );
			$afterwards( $p->get_updated_html( ... ), $p->next_tag( ... ), $p->updates( ... ), fn () => clone $p, fn () => $p == $other, fn () => (array) $p, $other->next_tag( ... ) );
			$value = str_repeat( 'x', 8 << 20 );
			ini_set( 'memory_limit', (string) ( memory_get_usage( true ) + ( 2 << 20 ) ) );
			$p->set_attribute( 'b', $value );
			PHP
		);

		$this->assertSame( 'true', array_pop( $lines ) );
		$this->assertCount( 6, $lines );
		foreach ( $lines as $line ) {
			$this->assertMatchesRegularExpression( '~^Error: This WP_HTML_Tag_Processor@anonymous ' . self::REFUSAL . 'Allowed memory size .* in \S+ on line \d+$~', $line );
		}
	}

	/**
	 * @testWith ["eval( 'class stdClass {}' )", "Cannot .* class stdClass"]
	 *           ["@trigger_error( 'Stop', E_USER_ERROR )", "Stop"]
	 *           ["( new Fiber( fn () => str_repeat( 'a', 1 << 40 ) ) )->start()", "Allowed memory size"]
	 */
	#[TestWithJson( '["eval( \'class stdClass {}\' )", "Cannot .* class stdClass"]' )]
	#[TestWithJson( '["@trigger_error( \'Stop\', E_USER_ERROR )", "Stop"]' )]
	#[TestWithJson( '["( new Fiber( fn () => str_repeat( \'a\', 1 << 40 ) ) )->start()", "Allowed memory size"]' )]
	public function test_a_fatal_error_in_a_visitor( string $fault, string $cause ): void {
		$lines = self::lines_of(
			"\$r = ( new WpHtml\\Rewriter() )->on( 'b', fn () => $fault );"
			. '$afterwards( fn () => $r->rewrite( "<i>" ), $p->get_tag( ... ) ); $r->rewrite( "<b>" );'
		);

		$this->assertMatchesRegularExpression( '~^Error: This WpHtml\\\\Rewriter ' . self::REFUSAL . "$cause~", $lines[0] );
		$this->assertSame( '"A"', $lines[1] );
	}

	/** Each visitor calls the next Rewriter's output handler, so no Rewriter has a method of its own running. */
	public function test_any_number_of_objects_can_be_interrupted(): void {
		$lines = self::lines_of(
			<<<'PHP'
			$handlers = $uses = array();
			for ( $at = 0; $at < 40; $at++ ) {
				$r = new WpHtml\Rewriter();
				$r->on( 'i', function () use ( &$handlers ) { $handlers[] = array_column( debug_backtrace(), 'object' )[0]; } );
				$r->on( 'b', function () use ( &$handlers, $at ) { $at < 39 ? $handlers[ $at + 1 ]( '<b>a</b>', 0 ) : str_repeat( 'a', 1 << 40 ); } );
				$r->attach();
				echo '<!DOCTYPE html><i>a</i>';
				ob_flush();
				$uses[] = fn () => $r->rewrite( 'a' );
			}
			register_shutdown_function( function () { while ( @ob_end_clean() ); } );
			$afterwards( ...$uses );
			$handlers[0]( '<b>a</b>', 0 );
			PHP
		);

		$this->assertCount( 40, preg_grep( '~Error: This WpHtml.Rewriter ' . self::REFUSAL . '~', $lines ), implode( "\n", $lines ) );
	}

	public function test_an_error_that_does_not_interrupt_native_code_costs_no_object(): void {
		$lines = self::lines_of(
			<<<'PHP'
			set_error_handler( fn () => true );
			$r = ( new WpHtml\Rewriter() )->on( 'b', fn () => trigger_error( 'Go on', E_USER_ERROR ) );
			$r->rewrite( '<b>' );
			$afterwards( fn () => $r->rewrite( 'a' ), $p->get_tag( ... ) );
			str_repeat( 'a', 1 << 40 );
			PHP
		);

		$this->assertSame( array( '"a"', '"A"' ), $lines );
	}

	/** A debug build of PHP would add its report of leaks. */
	public function test_an_uncaught_exception_leaves_nothing_behind(): void {
		$result = Php::native()->run( 'throw new Exception( "Stop" );' );

		$this->assertMatchesRegularExpression( '~Uncaught Exception: Stop.*thrown in \S+ on line 1\s*$~sD', $result->stderr );
	}

	public function test_wherever_memory_runs_out_the_object_is_right_or_refuses(): void {
		$install = new Install( responder: Interruptions::class );
		$server  = $this->serve();
		$jobs    = array_diff( Interruptions::JOBS, WordPress::is_at_least( '6.9' ) ? array() : array( 'block_processor' ) );
		$refused = 0;
		mt_srand( 5 );

		for ( $case = 0; $case < 50; $case++ ) {
			$query    = http_build_query( array( 'job' => $jobs[ array_rand( $jobs ) ], 'size' => mt_rand( 2, 9 ) ** 5 + 4000, 'ballast' => mt_rand( 0, 1 << 20 ) ) );
			$response = $server->get( "$install->path/index.php", "/?$query" );

			$this->assertMatchesRegularExpression(
				'~Fatal error: Allowed memory size.*\nOthers work\.\n(Works\.|Error: This \S+ ' . self::REFUSAL . 'Allowed memory size .*)$~s',
				$response['body'],
				$query
			);
			$this->assertSame( $pid ??= $response['headers']['x-pid'], $response['headers']['x-pid'] );
			$refused += (int) str_contains( $response['body'], self::REFUSAL );
		}
		$this->assertGreaterThan( 10, $refused, 'Too few of the errors struck inside native code.' );
	}

	private static function lines_of( string $code ): array {
		return explode( "\n", trim( Php::native()->own_heap()->wordpress()->run( self::PRELUDE . $code )->stdout ) );
	}
}
