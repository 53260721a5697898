<?php

namespace WpHtml\Tests\Server;

use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Process;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;

/**
 * Rust's heap ends with each request, so no static may point into it, in our crates or in those that they use.
 *
 * @group once
 */
#[Group( 'once' )]
final class TwoRequestsTest extends TestCase {
	public function test_the_second_request_touches_no_memory_of_the_first(): void {
		if ( null === Process::find( 'valgrind' ) ) {
			$this->markTestSkipped( 'Valgrind is not installed.' );
		}
		$files  = new TempDir();
		$script = $files->write(
			'request.php',
			'<?php require $argv[1]; ' . WordPress::class . '::load(); ' . WordPress::class . '::require_native( ...' . WordPress::class . '::classes() );'
			. 'echo "Result: ", md5( serialize( ' . Features::class . '::run() ) ), "\n";'
		);
		// With these two settings, each block comes from the system and all are freed when the request ends.
		// Undefined values are left out: optimized Rust may compare an absent enum payload, and then discard the result.
		$php = Php::native()->valgrind( '--undef-value-errors=no' )->env( array( 'USE_TRACKED_ALLOC' => '1' ) )->ini( array( 'report_memleaks' => '0' ) );

		$output = $php->start( '--repeat', '2', $script, Env::root() . '/tests-php/bootstrap.php' )->wait( 600 )->output();

		$this->assertSame( 2, preg_match_all( '~^Result: (\w+)~m', $output, $results ), $output );
		$this->assertSame( $results[1][0], $results[1][1] );
	}

	public function test_each_native_version_of_a_wordpress_function_is_reached(): void {
		$status = Php::native()->wordpress()->evaluate( Features::class . '::run(); return WpHtml\function_status();' );

		$this->assertNotEmpty( $status );
		$this->assertSame( array(), array_filter( $status, static fn ( $row ) => $row['calls'] <= $row['declined'] ) );
	}

	public function test_no_function_is_left_out(): void {
		// The namespaces below WpHtml are internal.
		$functions = preg_grep( '~\\\\.+\\\\~', array_keys( ( new \ReflectionExtension( 'wp_html_native' ) )->getFunctions() ), PREG_GREP_INVERT );
		$code      = file_get_contents( __DIR__ . '/Features.php' );

		$this->assertNotEmpty( $functions );
		$this->assertSame( array(), array_filter( $functions, static fn ( $name ) => ! str_contains( $code, "$name(" ) ), 'Add these to Features.php.' );
	}
}
