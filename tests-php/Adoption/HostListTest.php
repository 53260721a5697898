<?php

namespace WpHtml\Tests\Adoption;

use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\Attributes\TestWithJson;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Adoption\Source;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Result;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;
use WpHtml\Tests\Takeover\Content;

/**
 * bin/adopt --to, from a patched release to a list that makes it native.
 *
 * @group once
 */
#[Group( 'once' )]
final class HostListTest extends TestCase {
	private const TAG_PROCESSOR = 'html-api/class-wp-html-tag-processor.php';

	private TempDir $files;
	private string $list;

	protected function setUp(): void {
		$this->files = new TempDir();
		$this->list  = "{$this->files->path}/releases.txt";
	}

	public function test_renamed_variables_turn_native_through_the_file_alone(): void {
		$copy = self::copy(
			array(
				'html-api/class-wp-html-decoder.php' => static fn ( $code ) => str_replace( '$was_at', '$renamed', $code ),
				'formatting.php'                     => Content::rename( 'wpautop', 'allblocks' ),
				'kses.php'                           => Content::rename( 'wp_kses_bad_protocol', 'iterations' ),
			)
		);
		$this->assertSame( Content::native_but( 'unknown-file', 'wpautop', 'esc_url', 'wp_kses' ), Php::native()->wordpress( $copy->path )->call( Content::class . '::report' )[1] );

		$this->assertStringContainsString( "is recorded in $this->list", $this->adopt( $copy )->output() );
		$this->assertSame( Content::native_but(), $this->with_list( $copy )->call( Content::class . '::report' )[1] );
		$this->assertTrue( $this->with_list( $copy )->call( WordPress::class . '::is_native', 'WP_HTML_Processor' ) );
		$this->assertStringContainsString( 'already recorded', $this->adopt( $copy )->output() );
	}

	public function test_a_function_that_behaves_differently_stays_php_and_the_rest_is_recorded(): void {
		$copy   = self::copy( array( 'formatting.php' => static fn ( $code ) => Content::rename( '_deep_replace', 'count' )( str_replace( "'<p>' . trim(", "'<p >' . trim(", $code ) ) ) );
		$result = $this->adopt( $copy );

		$this->assertSame( 1, $result->status );
		$this->assertStringContainsString( 'wpautop() and the functions that embed it stay PHP', $result->stderr );
		$this->assertSame( Content::native_but( 'unknown-file', 'wpautop' ), $this->with_list( $copy )->call( Content::class . '::report' )[1] );
	}

	public function test_a_fix_to_kses_that_the_tests_miss_is_not_adopted_unasked(): void {
		$copy   = self::copy( array( 'kses.php' => Content::security_fix() ) );
		$result = $this->adopt( $copy );

		$this->assertSame( 1, $result->status );
		$this->assertStringContainsString( 'may be a security fix', $result->stderr );
		$this->assertFileDoesNotExist( $this->list );
		$this->assertMatchesRegularExpression( '~^\twp_kses_bad_protocol\(\) [0-9a-f]{32}$~m', $this->adopt( $copy, '--dry-run', '--accept', 'wp_kses_bad_protocol' )->output() );
	}

	public function test_any_changed_function_needs_approval(): void {
		$copy = self::copy( array( 'formatting.php' => Content::prepend( 'wpautop', 'if ( false ) { return; }' ) ) );

		$this->assertStringContainsString( 'add wpautop to --accept', $this->adopt( $copy )->stderr );
		$this->assertFileDoesNotExist( $this->list );
	}

	public function test_a_changed_class_and_each_function_that_embeds_it_are_tested_and_need_approval(): void {
		$copy   = self::copy( array( self::TAG_PROCESSOR => WordPress::make_unknown( ... ) ) );
		$native = fn () => array(
			$this->with_list( $copy )->call( WordPress::class . '::is_native', 'WP_HTML_Tag_Processor' ),
			true === $this->with_list( $copy )->call( Content::class . '::report' )[1]['wp_kses'],
		);

		$result = $this->adopt( $copy, '--cases', '6' );
		$this->assertSame( 1, $result->status );
		$this->assertMatchesRegularExpression( '~^\S*kses, WordPress .* 0 differences; \d+ calls ran natively~m', $result->stdout );
		$this->assertStringContainsString( 'add WP_HTML_Tag_Processor to --accept', $result->stderr );
		$this->assertFileDoesNotExist( $this->list );

		$result = $this->adopt( $copy, '--cases', '6', '--accept', 'WP_HTML_Tag_Processor' );
		$this->assertSame( 1, $result->status );
		$this->assertSame( array( true, false ), $native() );
		$this->assertSame( Content::native_but(), $this->with_list( null )->call( Content::class . '::report' )[1], 'The release that it is like stays native.' );

		// Adopting it again replaces the entry.
		preg_match_all( '~add (\S+) to --accept~', $result->stderr, $asked );
		$this->adopt( $copy, '--cases', '6', '--accept', implode( ',', array( 'class-wp-html-tag-processor.php', ...$asked[1] ) ) )->output();
		$this->assertSame( array( true, true ), $native() );
		$this->assertSame( 1, preg_match_all( '~^release ~m', file_get_contents( $this->list ) ) );
	}

	public function test_a_fix_for_one_attribute_is_met_by_the_inputs_even_if_it_was_accepted(): void {
		$fix    = static fn ( $code ) => str_replace( 'in_array( $comparable_name, wp_kses_uri_attributes(), true )', "( 'ping' === \$comparable_name || in_array( \$comparable_name, wp_kses_uri_attributes(), true ) )", $code );
		$result = $this->adopt( self::copy( array( self::TAG_PROCESSOR => $fix ) ), '--cases', '3000', '--accept', 'WP_HTML_Tag_Processor' );

		$this->assertMatchesRegularExpression( '~the two sides differ.*--replay .*"ping"~is', $result->stdout );
		$this->assertFileDoesNotExist( $this->list );
	}

	public function test_it_tells_of_a_new_result_that_the_extension_follows(): void {
		// The kernel declines bytes that are no UTF-8, so the changed code runs on both sides.
		$fix    = Content::prepend( 'esc_html', 'if ( is_string( $text ) && str_contains( $text, "\xFF" ) ) { return "broken"; }' );
		$output = $this->adopt( self::copy( array( 'formatting.php' => $fix ) ), '--accept', 'esc_html' )->output();

		$this->assertMatchesRegularExpression( '~^This release has other results than .*expected text: "broken"~ms', $output );
	}

	public function test_it_names_the_changed_lines_that_no_case_reached(): void {
		$fix    = Content::prepend( 'sanitize_key', "\n\$seen = true;\nif ( defined( 'ELSEWHERE' ) ) {\n\$seen = false;\n}" );
		$output = $this->adopt( self::copy( array( 'formatting.php' => $fix ) ), '--accept', 'sanitize_key' )->output();

		$this->assertMatchesRegularExpression( '~^No case reached .*\n\tformatting\.php:\d+: \$seen = false;\n\n~m', $output );
	}

	public function test_a_callee_that_has_gone_from_its_file_is_not_taken_on_trust(): void {
		$copy = self::copy( array( 'formatting.php' => static fn ( $code ) => str_replace( 'function _autop_newline_preservation_helper', 'function moved', $code ) ) );

		$this->assertStringContainsString( "\t_autop_newline_preservation_helper() unknown\n", $this->adopt( $copy, '--dry-run' )->stdout );
	}

	public function test_a_class_that_behaves_differently_leaves_the_list_alone(): void {
		$copy   = self::copy( array( 'class-wp-block-parser.php' => static fn ( $code ) => str_replace( 'return $this->output;', 'return array();', $code ) ) );
		$before = file_get_contents( $this->files->write( 'releases.txt', "format 1\r\n" ) );

		$this->assertStringContainsString( 'nothing was recorded', $this->adopt( $copy )->stderr );
		$this->assertSame( $before, file_get_contents( $this->list ) );
	}

	public function test_cases_that_wordpress_cannot_run_prove_nothing(): void {
		$copy = self::copy( array( 'formatting.php' => Content::rename( '_deep_replace', 'count' ), 'cache.php' => static fn () => '<?php exit;' ) );

		$this->assertStringContainsString( 'so they prove nothing', $this->adopt( $copy )->stdout );
		$this->assertFileDoesNotExist( $this->list );
	}

	public function test_a_faulty_list_is_not_written_to(): void {
		$this->files->write( 'releases.txt', "format 2\n" );

		$this->assertStringContainsString( 'line 1: format 2 needs a newer version', $this->adopt( self::copy( array() ) )->stderr );
	}

	/**
	 * @testWith ["$a = 1; return $a + $p;", "$b = 1; return $b + $p;", true]
	 *           ["$a = 1; $b = 2; return $a;", "$a = 1; $b = 2; return $b;", false]
	 *           ["$a = 1; return $a;", "$p = 1; return $p;", false]
	 *           ["global $a; return $a;", "global $b; return $b;", false]
	 *           ["$a = 1; return compact( 'a' );", "$b = 1; return compact( 'a' );", false]
	 *           ["return A::$a;", "return A::$b;", false]
	 *           ["return $_GET;", "return $_POST;", false]
	 */
	#[TestWithJson( '["$a = 1; return $a + $p;", "$b = 1; return $b + $p;", true]' )]
	#[TestWithJson( '["$a = 1; $b = 2; return $a;", "$a = 1; $b = 2; return $b;", false]' )]
	#[TestWithJson( '["$a = 1; return $a;", "$p = 1; return $p;", false]' )]
	#[TestWithJson( '["global $a; return $a;", "global $b; return $b;", false]' )]
	#[TestWithJson( '["$a = 1; return compact( \'a\' );", "$b = 1; return compact( \'a\' );", false]' )]
	#[TestWithJson( '["return A::$a;", "return A::$b;", false]' )]
	#[TestWithJson( '["return $_GET;", "return $_POST;", false]' )]
	public function test_only_local_names_may_differ_in_a_renaming( string $old, string $new, bool $is_renaming ): void {
		$source = fn ( $body ) => new Source( $this->files->write( 'code.php', "<?php function f( \$p ) { $body }" ), 'f' );

		$this->assertSame( $is_renaming, $source( $old )->is_renaming_of( $source( $new ) ) );
	}

	/** With every file that the catalog names. */
	private static function copy( array $changes ): TempDir {
		$files = array_merge( ...array_column( \WpHtml\Internal\function_parts(), 'parts' ) );
		$files = array_filter( $files, static fn ( $file ) => is_file( Env::wordpress() . "/wp-includes/$file" ) );
		return WordPress::copy( $changes + array_fill_keys( $files, 'strval' ) );
	}

	private function with_list( ?TempDir $copy ): Php {
		return Php::native()->ini( array( 'wp_html_native.releases_file' => $this->list ) )->wordpress( $copy?->path );
	}

	private function adopt( TempDir $copy, string ...$options ): Result {
		$options   = in_array( '--cases', $options, true ) ? $options : array( '--cases', '60', ...$options );
		$arguments = array( Env::root() . '/harness/adopt.php', '--to', $this->list, '--old', Env::wordpress(), ...$options, $copy->path );
		return Php::plain()->env( array( 'WP_HTML_EXTENSION' => Env::extension() ) )->start( ...$arguments )->wait( 600 );
	}
}
