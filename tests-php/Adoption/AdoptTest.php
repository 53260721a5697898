<?php

namespace WpHtml\Tests\Adoption;

use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Process;
use WpHtml\Harness\Support\Result;
use WpHtml\Harness\Support\TempDir;
use WpHtml\Harness\Support\WordPress;
use WpHtml\Tests\Takeover\Content;

/**
 * bin/adopt, up to where it would build.
 *
 * @group once
 */
#[Group( 'once' )]
final class AdoptTest extends TestCase {
	private const DECODER = 'html-api/class-wp-html-decoder.php';

	public function test_it_shows_changed_code_but_no_changed_comment(): void {
		$patch  = static fn ( $code ) => str_replace( array( 'class WP_HTML_Decoder {', '@since' ), array( "class WP_HTML_Decoder {\n\tconst NEW = 1; // Remark.", '@from' ), $code );
		$output = $this->adopt( array( self::DECODER => $patch ) + self::renumbered(), '--accept', 'WP_HTML_Decoder,' . self::embedders_of( self::DECODER ) )->output();

		$this->assertSame( array( "+\tconst NEW = 1;" ), array_values( preg_grep( '~^[-+](?![-+])~', explode( "\n", $output ) ) ) );
		$this->assertMatchesRegularExpression( '~^release 9[\d.]+ like [\d.]+\n\tclass-wp-html-decoder\.php [0-9a-f]{32}\n\n\z~m', $output );
	}

	public function test_a_release_with_known_files_needs_one_line(): void {
		$this->assertMatchesRegularExpression( '~differs: none.*^release 9[\d.]+ like [\d.]+\n\n\z~ms', $this->adopt( self::renumbered() )->output() );
	}

	public function test_a_recorded_release_is_left_alone(): void {
		$this->assertStringContainsString( 'already recorded', $this->adopt( array() )->output() );
	}

	public function test_a_changed_copy_of_a_recorded_release_is_refused(): void {
		$result = $this->adopt( array( self::DECODER => WordPress::make_unknown( ... ) ) );

		$this->assertSame( 1, $result->status );
		$this->assertStringContainsString( self::DECODER, $result->stderr );
	}

	public function test_flags_are_written_after_the_functions_whose_lines_would_undo_them(): void {
		$changes = array( 'formatting.php' => Content::rename( 'esc_url', 'original_url' ) ) + self::renumbered();

		$this->assertMatchesRegularExpression( '~^\tesc_url\(\) [0-9a-f]{32}\n\t-one \+two\n\n\z~m', $this->adopt( $changes, '--flags', '-one +two' )->output() );
	}

	public function test_a_misspelled_approval_is_refused(): void {
		$this->assertStringContainsString( 'names esc-url, but', $this->adopt( self::renumbered(), '--accept', 'esc_html, esc-url' )->stderr );
	}

	public function test_in_an_unpacked_archive_it_takes_the_library_from_there(): void {
		$archive  = self::project();
		$platform = ( new Process( array( 'bash', '-c', 'source shell/common.sh; platform' ), array( 'PHP' => PHP_BINARY ), cwd: Env::root() ) )->wait()->output();
		$archive->write( "prebuilt/wp_html_native-$platform.so", file_get_contents( Env::extension() ) );
		$bare = Php::plain()->env( array( 'WP_HTML_EXTENSION' => '', 'PATH' => '/nowhere' ) );

		foreach ( array( array( '--to', "$archive->path/list" ), array() ) as $options ) {
			$this->assertStringContainsString( 'already recorded', $bare->script( "$archive->path/harness/adopt.php", ...$options, ...array( Env::wordpress() ) )->output() );
		}
	}

	public function test_refreshing_changes_no_recorded_fingerprint_unasked(): void {
		$project = self::project();
		$refresh = static fn ( string ...$arguments ) => Php::plain()->env( array( 'WP_HTML_EXTENSION' => Env::extension() ) )->script( "$project->path/harness/adopt.php", '--refresh', ...$arguments );
		$lines   = static fn ( string $root ) => file( "$root/releases.txt" );
		$fixed   = WordPress::copy_of_code( Env::wordpress() );
		$fixed->write( 'wp-includes/kses.php', Content::security_fix()( file_get_contents( "$fixed->path/wp-includes/kses.php" ) ) );

		$refresh( Env::wordpress() )->output();
		$this->assertStringContainsString( 'wp_kses_bad_protocol() in', $refresh( $fixed->path )->stderr );
		$this->assertEqualsCanonicalizing( $lines( Env::root() ), $lines( $project->path ) );

		$refresh( '--accept', 'wp_kses_bad_protocol', $fixed->path )->output();
		$this->assertCount( 1, array_diff( $lines( $project->path ), $lines( Env::root() ) ) );
	}

	/** What bin/adopt needs of the project, without a build. */
	private static function project(): TempDir {
		$project = new TempDir();
		( new Process( array( 'cp', '-R', 'harness', 'releases.txt', $project->path ), cwd: Env::root() ) )->wait()->output();
		return $project;
	}

	private static function embedders_of( string $file ): string {
		return implode( ',', array_keys( array_filter( \WpHtml\Internal\function_parts(), static fn ( $kernel ) => in_array( $file, $kernel['classes'], true ) ) ) );
	}

	private static function renumbered(): array {
		return array( 'version.php' => static fn ( $code ) => str_replace( "\$wp_version = '", "\$wp_version = '9", $code ) );
	}

	private function adopt( array $changes, string ...$options ): Result {
		$copy = WordPress::copy( $changes );
		return Php::plain()->env( array( 'WP_HTML_EXTENSION' => Env::extension() ) )->script( Env::root() . '/harness/adopt.php', '--dry-run', '--old', Env::wordpress(), ...$options, ...array( $copy->path ) );
	}
}
