<?php

namespace WpHtml\Tests\Takeover;

use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;

/** All that a request runs natively fits one release, and a list's `unknown` is obeyed. */
final class OneReleaseTest extends TestCase {
	private const TAGS   = 'html-api/class-wp-html-tag-processor.php';
	private const BLOCKS = 'class-wp-block-parser.php';
	private const KSES   = array( 'filter_block_content', 'wp_kses', 'wp_kses_split', 'wp_pre_kses_block_attributes' );

	public function test_an_unknown_function_stays_php_although_an_older_release_has_its_code(): void {
		[ $copy, $line ] = self::changed( self::TAGS );
		$list            = self::release( '99.0', $line, 'wp_kses() unknown' );

		$this->assertSame( array_fill_keys( self::KSES, 'unknown-file' ), $this->left_to_php( $list, $copy ) );
		$this->assertSame( array(), $this->left_to_php( $list, WordPress::copy() ), 'The older release is not affected.' );
	}

	public function test_an_unknown_class_stays_php_although_a_later_file_shows_the_release(): void {
		[ $copy, $line ] = self::changed( self::BLOCKS );
		$list            = self::release( '99.0', $line, 'class-wp-html-processor.php unknown' );

		$this->assertSame( array( 'WP_HTML_Processor' => 'unknown-file' ), $this->left_to_php( $list, $copy ) );
		$this->assertSame( array(), $this->left_to_php( $list, WordPress::copy() ), 'The older release is not affected.' );
	}

	public function test_unknown_wins_where_nothing_tells_two_releases_apart(): void {
		$this->assertSame( array( 'wpautop' => 'unknown-file' ), $this->left_to_php( self::release( '99.0', 'wpautop() unknown' ), WordPress::copy() ) );
	}

	public function test_a_function_of_one_release_is_not_native_beside_a_class_of_another(): void {
		[ $copy, $line ] = self::changed( self::TAGS );
		$list            = self::release( '99.0', $line, 'wp_kses_hook() ' . md5( 'a fix' ) );

		$this->assertSame( 'unknown-combination', $this->left_to_php( $list, $copy )['wp_kses'] );
	}

	public function test_a_list_from_the_first_release_opens_with_the_same_meaning(): void {
		$old      = file_get_contents( dirname( __DIR__ ) . '/fixtures/releases-format-1.txt' );
		$files    = new TempDir();
		$php      = Php::native()->ini( array( 'wp_html_native.releases_file' => $files->write( 'list', preg_replace( '~^release |(?<= like )~m', '$0old-', $old ) ) ) );
		$releases = $php->call( 'WpHtml\Internal\releases' );

		preg_match_all( '~^release (\S+)~m', $old, $versions );
		preg_match_all( '~^\t(\S+)~m', $old, $names );
		$this->assertCount( 27, $versions[1] );
		$listed = static fn ( $release ) => array_filter( $release, static fn ( $name ) => in_array( basename( $name ), $names[1], true ), ARRAY_FILTER_USE_KEY );
		foreach ( $versions[1] as $version ) {
			$this->assertSame( $listed( $releases[ $version ] ), $listed( $releases[ "old-$version" ] ), $version );
		}
	}

	public function test_a_hosts_flags_apply_to_that_function_alone(): void {
		$copy  = WordPress::copy( array( 'formatting.php' => Content::prepend( 'esc_html', ';' ) ) );
		$code  = \WpHtml\Internal\release_in( $copy->path )['esc_html()'];
		$files = new TempDir();
		$run   = static fn ( $flags ) => Php::native()->ini( array( 'wp_html_native.releases_file' => $files->write( 'list', "format 1\n" . self::release( '99.0', "esc_html() $code $flags" ) ) ) )
			->wordpress( $copy->path )->evaluate( 'return array( esc_html( "&amp;#39;" ), esc_attr( "&amp;#39;" ) );' );
		$usual = Php::plain()->wordpress()->call( 'esc_attr', '&amp;#39;' );

		$this->assertSame( array( '&#039;', $usual ), $run( '' ) );
		$this->assertSame( array( '&amp;#39;', $usual ), $run( 'keeps_escaped_numbers' ) );
	}

	/** A copy in which that file has other code with the same behaviour, and the file's line for a list. */
	private static function changed( string $file ): array {
		$copy = WordPress::copy( array( $file => WordPress::make_unknown( ... ) ) );
		return array( $copy, basename( $file ) . ' ' . \WpHtml\Internal\release_in( $copy->path )[ $file ] );
	}

	private static function release( string $version, string ...$lines ): string {
		return "release $version like " . WordPress::version() . "\n\t" . implode( "\n\t", $lines ) . "\n";
	}

	/** The reason for each class and function that a request leaves to PHP. A scan must find the same. */
	private function left_to_php( string $list, TempDir $copy ): array {
		$files   = new TempDir();
		$php     = Php::native()->ini( array( 'wp_html_native.releases_file' => $files->write( 'list', "format 1\n$list" ) ) );
		$reasons = static fn ( $status ) => array_diff( array_map( static fn ( $row ) => $row['reason'], $status ), array( null, 'not-loaded' ) );
		$left    = $reasons( $php->wordpress( $copy->path )->evaluate( 'return WpHtml\status() + WpHtml\function_status();' ) );

		$this->assertSame( (bool) $left, (bool) $reasons( array_merge( ...array_values( $php->call( 'WpHtml\Internal\inspect', $copy->path ) ) ) ) );
		return $left;
	}
}
