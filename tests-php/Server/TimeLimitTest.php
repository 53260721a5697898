<?php

namespace WpHtml\Tests\Server;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\WordPress;

/**
 * One native call that would take minutes without allocating ends in PHP's ordinary time-out. Otherwise PHP would kill the worker.
 *
 * @group once
 */
#[Group( 'once' )]
final class TimeLimitTest extends TestCase {
	public static function long_calls(): array {
		$classes = '$html = "<p class=\'" . str_repeat( "a ", 1000000 ) . "\'>"; $selector = implode( ",", array_map( fn ( $n ) => "[class~=b$n]", range( 1, 200 ) ) );';
		return array(
			'breadcrumbs' => array(
				'$depth = WP_HTML_Processor::MAX_BOOKMARKS - 10; $p = WP_HTML_Processor::create_fragment( str_repeat( "<div>", $depth ) . str_repeat( "<br>", intdiv( 4 << 30, $depth ) ) );',
				'$p->next_tag( array( "breadcrumbs" => array( "i", ...array_fill( 0, $depth, "*" ), "br" ) ) );',
			),
			'bookmarks'   => array(
				'$p = new class( str_repeat( "a", 200000 ) ) extends WP_HTML_Tag_Processor { function fill() { for ( $i = 0; $i < 200000; $i++ ) { $this->bookmarks[] = new WP_HTML_Span( 199999, 1 ); $this->lexical_updates[] = new WP_HTML_Text_Replacement( $i, 0, "b" ); } } }; $p->fill();',
				'$p->get_updated_html();',
			),
			'a rewriter'  => array(
				"$classes \$r = new WpHtml\\Rewriter(); for ( \$i = 0; \$i < 100; \$i++ ) { \$r->on( str_replace( 'b', \"c\$i\", \$selector ), 'is_object' ); }",
				'$r->rewrite( $html );',
			),
			'select()'    => array( "$classes \$html = str_repeat( \$html, 30 );", 'WpHtml\select( $html, $selector );' ),
		);
	}

	/** @dataProvider long_calls */
	#[DataProvider( 'long_calls' )]
	public function test_a_long_call_times_out_as_php_code_would( string $preparation, string $call ): void {
		$result = Php::native()->wordpress()->run(
			WordPress::class . '::require_native( "WP_HTML_Processor" );' . $preparation . "register_shutdown_function( 'printf', 'Shut down.' ); set_time_limit( 1 ); $call"
		);

		$this->assertSame( array( 255, 'Shut down.' ), array( $result->status, $result->stdout ), $result->stderr );
		$this->assertStringContainsString( 'Maximum execution time of 1 second exceeded', $result->stderr );
	}
}
