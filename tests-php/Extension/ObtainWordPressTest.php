<?php

namespace WpHtml\Tests\Extension;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\Process;
use WpHtml\Harness\Support\Result;
use WpHtml\Harness\Support\TempDir;

/**
 * bin/setup gets a known WordPress, wherever Debian's suites have moved. Shell functions play APT and curl.
 *
 * @group once
 */
#[Group( 'once' )]
final class ObtainWordPressTest extends TestCase {
	private const SCRIPT = <<<'SH'
		set -euo pipefail
		for library in common debian wordpress; do source "$0/shell/$library.sh"; done
		write_wordpress() {
			mkdir -p "$1"/{wp-includes,wp-content/themes/twentytwentyfive}
			touch "$1/wp-content/themes/twentytwentyfive/theme.json"
			echo "\$wp_version = '$2';" >"$1/wp-includes/version.php"
		}
		is_debian() { true; }
		dpkg() { echo amd64; }
		private_apt() { offered=${!3} && [[ $offered != unreadable ]] && apt=(offer) || fail "Cannot read Debian $3."; }
		offer() { echo "'pool/wordpress.deb' wordpress_$offered+dfsg1-1_all.deb 1 SHA256:0"; }
		unpack_packages() { write_wordpress "$1/usr/share/wordpress" "$offered"; }
		curl() { [[ $archive_is == there && ${*: -1} == */wordpress-7.1.3.tar.gz ]] && write_wordpress site/wordpress 7.1.3 && tar -czf "${*: -2:1}" -C site wordpress; }

		[[ -z $cached ]] || write_wordpress .cache/wordpress/7.1 "$cached"
		obtain_wordpress 7.1.3
		for folder in $(known_wordpresses); do echo "${folder##*/} has $(cut -d "'" -f 2 "$folder/wp-includes/version.php")"; done
		SH;

	public static function worlds(): array {
		return array(
			'the pinned one is in a suite'       => array( '7.1 has 7.1.3', '7.1.3', '6.8.12', '7.1.4' ),
			'it has moved to another suite'      => array( '7.1 has 7.1.3', '99.0', '7.1.3', '99.1' ),
			'only wordpress.org has it'          => array( '7.1 has 7.1.3', '99.0', '6.8.12', '7.1.4', 'there' ),
			'its line is left'                   => array( '7.1 has 7.1.4', '7.1', '6.8.12', '7.1.4' ),
			'a first release has two numbers'    => array( '7.1 has 7.1', '7.1', '6.8.12', '7.1.99' ),
			'only older lines are left'          => array( '6.9 has 6.9.7', '99.0', '6.8.12', '6.9.7' ),
			'a candidate is no release'          => array( '6.8 has 6.8.12', '7.1.4~rc1', '6.8.12', '99.0' ),
			'a suite cannot be read'             => array( '7.1 has 7.1.4', 'unreadable', '6.8.12', '7.1.4' ),
			'an unknown one was fetched earlier' => array( '7.1 has 7.1.4', '99.0', '6.8.12', '7.1.4', 'gone', '99.0' ),
			'a known one was fetched earlier'    => array( '7.1 has 7.1.4', '7.1.3', '6.8.12', '99.0', 'there', '7.1.4' ),
		);
	}

	/** @dataProvider worlds */
	#[DataProvider( 'worlds' )]
	public function test_it_takes_the_pinned_release_or_else_the_newest_known_one( string $expected, string ...$world ): void {
		$result = self::obtain( ...$world );

		$this->assertSame( array( 0, "$expected\n" ), array( $result->status, $result->stdout ), $result->stderr );
	}

	public function test_it_says_what_to_do_if_none_can_be_had(): void {
		$result = self::obtain( '99.0', '6.1.9', 'unreadable' );

		$this->assertSame( 1, $result->status );
		$this->assertStringContainsString( 'Name a folder with one in WP_HTML_WORDPRESS', $result->stderr );
	}

	private static function obtain( string $forky, string $trixie, string $sid, string $archive_is = 'gone', string $cached = '' ): Result {
		$project = new TempDir();
		$project->write( 'releases.txt', file_get_contents( Env::root() . '/releases.txt' ) );
		$world = array_map( static fn ( $name, $value ) => "$name=$value", array( 'forky', 'trixie', 'sid', 'archive_is', 'cached' ), array( $forky, $trixie, $sid, $archive_is, $cached ) );
		return ( new Process( array( 'env', ...$world, 'bash', '-c', self::SCRIPT, Env::root() ), cwd: $project->path ) )->wait();
	}
}
