<?php

namespace WpHtml\Tests\Adoption;

use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\Result;
use WpHtml\Harness\Support\WordPress;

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
		$output = $this->adopt( array( self::DECODER => $patch ) + self::renumbered() )->output();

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

	private static function renumbered(): array {
		return array( 'version.php' => static fn ( $code ) => str_replace( "\$wp_version = '", "\$wp_version = '9", $code ) );
	}

	private function adopt( array $changes ): Result {
		$copy = WordPress::copy( $changes );
		return Php::plain()->env( array( 'WP_HTML_EXTENSION' => Env::extension() ) )->script( Env::root() . '/harness/adopt.php', '--dry-run', '--old', Env::wordpress(), $copy->path );
	}
}
