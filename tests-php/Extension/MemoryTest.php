<?php

namespace WpHtml\Tests\Extension;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Process;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;
use WpHtml\Tests\Server\Workload;

/** Native memory is counted, collected and used correctly. */
final class MemoryTest extends TestCase {
	private const REQUIRE_NATIVE = WordPress::class . '::require_native( ...' . WordPress::class . '::classes() );';

	/** After a fatal error, shutdown functions run and destructors do not. */
	private const WITNESSES = 'register_shutdown_function( "printf", "Shut down." ); $witness = new class() { function __destruct() { echo "Destructed."; } };';

	public static function appetites(): array {
		return array(
			'a growing block' => array( '"<a " . implode( " ", range( 1, 400000 ) ) . ">"', '$p = new WP_HTML_Tag_Processor( $input ); $p->next_tag(); $p->remove_attribute( "1" );' ),
			'one long string' => array( 'str_repeat( "&", 8 << 20 )', '$p = new WP_HTML_Tag_Processor( "<a>" ); $p->next_tag(); $p->set_attribute( "b", $input );' ),
			'many arrays'     => array( 'str_repeat( "<!-- wp:a /-->", 300000 )', '( new WP_Block_Parser() )->parse( $input );' ),
			'a tree'          => array( 'str_repeat( "<p>a", 400000 )', 'WpHtml\tree( $input );' ),
		);
	}

	/**
	 * Recent patch releases of PHP kill a process whose native code goes far past the limit.
	 *
	 * @dataProvider appetites
	 */
	#[DataProvider( 'appetites' )]
	public function test_one_call_that_passes_the_memory_limit_ends_as_php_code_would( string $input, string $call ): void {
		$result = Php::native()->own_heap()->wordpress()->run(
			self::REQUIRE_NATIVE . "\$input = $input;" . self::WITNESSES . 'ini_set( "memory_limit", (string) ( memory_get_usage( true ) + ( 2 << 20 ) ) );' . $call
		);

		$this->assertSame( array( 255, 'Shut down.' ), array( $result->status, $result->stdout ) );
		$this->assertSame( 1, substr_count( $result->stderr, 'Fatal error: Allowed memory size of ' ), $result->stderr );
	}

	public static function cycles(): array {
		$tag  = '$p = new class( "<a>" ) extends WP_HTML_Tag_Processor { public $own; function hold( $name ) { $this->$name = array( $this ); } }; $p->next_tag();';
		$html = '$p = ( new class( "", WP_HTML_Processor::CONSTRUCTOR_UNLOCK_CODE ) extends WP_HTML_Processor { public $own; } )::create_fragment( "<a><b>" ); $p->next_tag();';
		return array(
			'its own property'           => array( "$tag \$p->own = \$p;" ),
			'a closure'                  => array( "$tag \$p->own = fn () => \$p;" ),
			'a dynamic property'         => array( "$tag @\$p->other = \$p;" ),
			'a listed object'            => array( "$tag \$p->own = \$p; get_object_vars( \$p ); foreach ( \$p as \$value );" ),
			'bookmarks'                  => array( "$tag \$p->hold( 'bookmarks' );" ),
			'lexical_updates'            => array( "$tag \$p->add_class( 'b' ); \$p->hold( 'lexical_updates' );" ),
			'a suspended class_list()'   => array( "$tag \$p->set_attribute( 'class', 'a b' ); \$p->own = \$p->class_list(); \$p->own->current();" ),
			'a clone'                    => array( "$tag \$p->own = clone \$p; \$p->own->own = \$p;" ),
			'an HTML Processor'          => array( "$html \$p->set_bookmark( 'a' ); \$p->own = \$p;" ),
			'a block parser'             => array( '$p = new class() extends WP_Block_Parser { public $own; }; $p->parse( "<!-- wp:a -->" ); $p->own = $p;' ),
			'a block parser\'s property' => array( '$p = new WP_Block_Parser(); $p->parse( "a" ); $p->output[] = $p;' ),
		);
	}

	/** @dataProvider cycles */
	#[DataProvider( 'cycles' )]
	public function test_a_cycle_is_collected( string $cycle ): void {
		$code = self::REQUIRE_NATIVE . "\$weak = ( function () { $cycle return WeakReference::create( \$p ); } )();" . <<<'PHP'
			$before = null !== $weak->get();
			gc_collect_cycles();
			return array( $before, null !== $weak->get() );
			PHP;

		$this->assertSame( array( true, false ), Php::native()->wordpress()->evaluate( $code ) );
	}

	/** A stream is closed after the extension has shut down. With the system's allocator, all that is kept is also dropped. */
	public function test_native_code_works_to_the_very_end_of_a_request(): void {
		$files = new TempDir();
		$code  = <<<'PHP'
			class Late {
				public static $stream, $log;
				public $context;
				public function stream_open(): bool { return true; }
				public function stream_close(): void {
					$clean = WpHtml\sanitize( '<b id=a>', array( 'b' => array( 'id' => array( 'value_callback' => fn () => true ) ) ) );
					file_put_contents( self::$log, $clean . parse_blocks( '<!-- wp:a {"b":[1]} /-->' )[0]['attrs']['b'][0] . wpautop( 'c' ), FILE_APPEND );
				}
			}
			Late::$log = $log;
			( new Late() )->stream_close();
			stream_wrapper_register( 'late', 'Late' );
			Late::$stream = fopen( 'late://', 'r' );
			PHP;

		Php::native()->env( array( 'USE_ZEND_ALLOC' => '0' ) )->wordpress()->run( self::REQUIRE_NATIVE . $code, array( 'log' => "$files->path/log" ) )->output();

		$this->assertSame( str_repeat( "<b id=\"a\"></b>1<p>c</p>\n", 2 ), file_get_contents( "$files->path/log" ) );
	}

	/** @group once */
	#[Group( 'once' )]
	public function test_valgrind_finds_no_error_and_no_leak(): void {
		if ( null === Process::find( 'valgrind' ) ) {
			$this->markTestSkipped( 'Valgrind is not installed.' );
		}
		$cycles = implode( array_map( static fn ( $cycle ) => "( function () { $cycle[0] } )(); gc_collect_cycles();", self::cycles() ) );
		$code   = self::REQUIRE_NATIVE . $cycles . 'return ' . Workload::class . '::run();';

		$this->assertSame(
			Php::plain()->wordpress()->call( Workload::class . '::run' ),
			Php::native()->valgrind( '--leak-check=full', '--show-leak-kinds=definite' )->wordpress()->evaluate( $code )
		);
	}
}
