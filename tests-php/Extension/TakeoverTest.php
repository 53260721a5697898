<?php

namespace WpHtml\Tests\Extension;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\WordPress;

/** When the extension replaces WordPress's classes, and what it says about that. */
final class TakeoverTest extends TestCase {
	private const TAG_PROCESSOR = 'html-api/class-wp-html-tag-processor.php';

	public function test_a_known_release_is_native(): void {
		$status = $this->load( Php::native(), Env::wordpress() );

		$this->assertEqualsCanonicalizing( WordPress::CLASSES, array_keys( $status ) );
		foreach ( WordPress::classes() as $class ) {
			$this->assertSame( array( true, null ), array( $status[ $class ]['native'], $status[ $class ]['reason'] ), $class );
			$this->assertMatchesRegularExpression( '~^\d+\.\d+~', $status[ $class ]['profile'] );
		}
	}

	public static function respellings(): array {
		$without_comments = static fn ( $code ) => implode( array_map( static fn ( $token ) => $token->is( array( T_COMMENT, T_DOC_COMMENT ) ) ? ' ' : $token->text, \PhpToken::tokenize( $code ) ) );
		return array(
			'CRLF'          => array( static fn ( $code ) => str_replace( "\n", "\r\n", $code ) ),
			'spaces'        => array( static fn ( $code ) => preg_replace( '~^\t+~m', '  ', $code ) . "\n\n" ),
			'no comments'   => array( $without_comments ),
			'more comments' => array( static fn ( $code ) => preg_replace( '~^<\?php~', "<?php /* it's \"new\" */ # one\n// two", $code ) ),
		);
	}

	/** @dataProvider respellings */
	#[DataProvider( 'respellings' )]
	public function test_comments_blank_space_and_line_endings_do_not_matter( callable $respell ): void {
		$copy = WordPress::copy( array_fill_keys( preg_grep( '~html-api|block-p|token-map~', WordPress::files( Env::wordpress() ) ), $respell ) );

		$this->assertSame( array(), self::left_to_php( $this->load( Php::native(), $copy->path ) ) );
	}

	public static function changed_files(): array {
		$html = array( 'WP_HTML_Tag_Processor', 'WP_HTML_Processor' );
		return array(
			array( self::TAG_PROCESSOR, $html ),
			array( 'html-api/class-wp-html-processor.php', array( 'WP_HTML_Processor' ) ),
			array( 'html-api/class-wp-html-open-elements.php', array( 'WP_HTML_Processor' ) ),
			array( 'html-api/class-wp-html-active-formatting-elements.php', array( 'WP_HTML_Processor' ) ),
			array( 'html-api/class-wp-html-processor-state.php', array( 'WP_HTML_Processor' ) ),
			array( 'html-api/class-wp-html-decoder.php', array( 'WP_HTML_Decoder', ...$html ) ),
			array( 'html-api/html5-named-character-references.php', array( 'WP_HTML_Decoder', ...$html ) ),
			array( 'class-wp-token-map.php', array( 'WP_HTML_Decoder', ...$html ) ),
			array( 'class-wp-block-parser.php', array( 'WP_Block_Parser' ) ),
		);
	}

	/** @dataProvider changed_files */
	#[DataProvider( 'changed_files' )]
	public function test_an_unknown_file_leaves_the_classes_that_depend_on_it_to_wordpress( string $file, array $dependents ): void {
		$copy   = WordPress::copy( array( $file => WordPress::make_unknown( ... ) ) );
		$status = $this->load( Php::native(), $copy->path );

		$this->assertEqualsCanonicalizing( array_values( $dependents ), self::left_to_php( $status ) );
		$this->assertSame( 'unknown-file', $status[ $dependents[0] ]['reason'] );
		$this->assertStringEndsWith( basename( $file ), $status[ $dependents[0] ]['file'] );
		$this->assertNull( $status[ $dependents[0] ]['profile'] );
	}

	public static function small_changes(): array {
		return array(
			'a number'                      => array( 'MAX_BOOKMARKS = 10;', 'MAX_BOOKMARKS = 11;', 'MAX_BOOKMARKS', 11 ),
			'blank space inside a string'   => array( "= 'quirks-mode';", "= 'quirks-mode ';", 'QUIRKS_MODE', 'quirks-mode ' ),
			'a comment inside a string'     => array( "= 'quirks-mode';", "= 'quirks-/**/mode';", 'QUIRKS_MODE', 'quirks-/**/mode' ),
			'code after an attribute\'s #[' => array( 'const MAX_BOOKMARKS', "#[Marker] const PATCHED = 1;\nconst MAX_BOOKMARKS", 'PATCHED', 1 ),
		);
	}

	/** @dataProvider small_changes */
	#[DataProvider( 'small_changes' )]
	public function test_a_patched_file_runs_as_patched( string $old, string $new, string $constant, mixed $value ): void {
		$copy = WordPress::copy( array( self::TAG_PROCESSOR => static fn ( $code ) => str_replace( $old, $new, $code ) ) );

		$this->assertSame( $value, Php::native()->wordpress( $copy->path )->call( 'constant', "WP_HTML_Tag_Processor::$constant" ) );
	}

	public function test_the_version_number_does_not_matter(): void {
		$copy = WordPress::copy( array( 'version.php' => static fn ( $code ) => str_replace( "\$wp_version = '", "\$wp_version = '9", $code ) ) );

		$this->assertSame( array(), self::left_to_php( $this->load( Php::native(), $copy->path ) ) );
	}

	public function test_an_unknown_release_fails_the_tests_and_says_why(): void {
		$copy   = WordPress::copy( array( self::TAG_PROCESSOR => WordPress::make_unknown( ... ) ) );
		$result = Php::plain()->env( array( 'WP_HTML_WORDPRESS' => $copy->path ) )->script( dirname( __DIR__ ) . '/phpunit.php', '--version' );

		$this->assertSame( 1, $result->status );
		$this->assertStringContainsString( 'a release that the extension does not know', $result->stderr );
	}

	public function test_the_setting_turns_it_off(): void {
		$status = $this->load( Php::native()->ini( array( 'wp_html_native.takeover' => 'Off' ) ), Env::wordpress() );

		$this->assertSame( WordPress::classes(), self::left_to_php( $status ) );
		$this->assertSame( 'disabled', $status['WP_HTML_Tag_Processor']['reason'] );
	}

	public function test_a_program_without_wordpress_sees_no_wordpress_name(): void {
		[ $names, $status ] = Php::native()->evaluate(
			'$status = WpHtml\status();
			return array( array( ...get_declared_classes(), ...get_declared_traits(), ...get_declared_interfaces(), ...array_merge( ...array_values( get_defined_functions() ) ) ), $status );'
		);

		$this->assertSame( array(), preg_grep( '~^(wp_|esc_|_doing|__$)~i', $names ) );
		$this->assertSame( array( 'native' => false, 'profile' => null, 'reason' => 'not-loaded', 'file' => null ), $status['WP_HTML_Processor'] );
		$this->assertSame( array_fill( 0, 5, 'not-loaded' ), array_column( $status, 'reason' ) );
	}

	public function test_php_ri_shows_the_version_and_the_settings(): void {
		preg_match( '~^version = "(.+)"~m', file_get_contents( Env::root() . '/Cargo.toml' ), $version );
		$info = Php::native()->ini( array( 'wp_html_native.exclude_paths' => '/srv/old' ) )->script( '--ri', 'wp_html_native' )->output();

		$this->assertStringContainsString( $version[1], $info );
		$this->assertMatchesRegularExpression( '~^wp_html_native\.takeover => (1|On)~m', $info );
		$this->assertStringContainsString( 'wp_html_native.exclude_paths => /srv/old', $info );
	}

	/** Loads a WordPress, checks that its parsers work and that status() agrees with Reflection, and gives status(). */
	private function load( Php $php, string $folder ): array {
		[ $status, $native, $output ] = $php->wordpress( $folder )->evaluate(
			'return array(
				WpHtml\status(),
				array_filter( $classes, "' . WordPress::class . '::is_native" ),
				WP_HTML_Processor::normalize( parse_blocks( "<!-- wp:a --><P ID=&lt>&notin;<!-- /wp:a -->" )[0]["innerHTML"] ),
			);',
			array( 'classes' => WordPress::classes() )
		);

		$this->assertSame( '<p id="&lt;">∉</p>', $output );
		$this->assertEqualsCanonicalizing( array_values( $native ), array_keys( array_filter( $status, static fn ( $class ) => $class['native'] ) ) );
		return $status;
	}

	private static function left_to_php( array $status ): array {
		return array_values( array_filter( WordPress::classes(), static fn ( $class ) => ! $status[ $class ]['native'] ) );
	}
}
