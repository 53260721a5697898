<?php

namespace WpHtml\Tests\Tools;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\ExpectationFailedException;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\TempDir;
use WpHtml\PHPUnit\AssertsHtml;

/** @group once */
#[Group( 'once' )]
final class AssertsHtmlTest extends TestCase {
	use AssertsHtml;

	public function test_it_compares_in_the_given_context(): void {
		$this->assertEqualHTML( '<td>a', '<td>a</td>', '<tr>' );
		$this->assertNotEqualHTML( '<td>a', 'a' );
		$this->assertNotEqualHTML( '<td>a', 'a', '<tr>' );
		$this->assertNotEqualHTML( '<html lang=en>', '<html lang=de>', fragment_context: null, message: null );
	}

	public static function failures(): array {
		return array(
			'a cut-off tag' => array( '<p>x</p>', '<p>x</p><img src="a', 'The markup is cut off' ),
			'table rows'    => array( '<tr><td class=a>1', '<tr><th class=b>1', 'drops <tr> where it stands. If that markup is right, pass the $fragment_context' ),
			'two HTML tags' => array( '<html lang=en>', '<html lang=de>', 'drops <html> where it stands. If that markup is right, pass the $fragment_context' ),
			'a list item'   => array( '<ul><li>tea<li>milk', '<ul><li>tea<li>rum', "differ.\nThe first difference is at ul > li:nth-child(2).\n" ),
		);
	}

	/** @dataProvider failures */
	#[DataProvider( 'failures' )]
	public function test_a_failure_names_its_place_and_cause( string $expected, string $actual, string $message ): void {
		$this->expectException( ExpectationFailedException::class );
		$this->expectExceptionMessage( $message );
		$this->assertEqualHTML( $expected, $actual );
	}

	public function test_blank_space_between_elements_is_ignored_on_request(): void {
		$this->assertNotEqualHTML( "<ul>\n\t<li>a</li>\n</ul>", '<ul><li>a</ul>' );
		$this->assertEqualHTML( "<ul>\n\t<li>a</li>\n</ul>", '<ul><li>a</ul>', ignore_blank_space: true );
		$this->assertNotEqualHTML( '<p>a b', '<p>ab', ignore_blank_space: true );
	}

	public function test_a_message_in_place_of_the_context_is_named_as_such(): void {
		$this->expectException( \InvalidArgumentException::class );
		$this->expectExceptionMessage( 'If "The card changed." is the assertion\'s message' );
		$this->assertEqualHTML( 'a', 'a', 'The card changed.' );
	}

	public function test_it_counts_the_matches_of_a_selector(): void {
		$this->assertSelectorCount( 2, 'li:has(a)', '<ul><li><a></a><li><a></a><li></ul>' );
		$this->assertSelectorCount( 0, 'th', '<td>a', '<tr>' );

		$this->expectException( ExpectationFailedException::class );
		$this->expectExceptionMessage( 'The selector "li" should match 2 elements, and matches 1.' );
		$this->assertSelectorCount( 2, 'li', '<li>' );
	}

	public function test_finding_nothing_in_dropped_markup_fails(): void {
		$this->expectException( ExpectationFailedException::class );
		$this->expectExceptionMessage( 'The parser drops <td>' );
		$this->assertSelectorCount( 0, 'td', '<td>a' );
	}

	public function test_the_negation_fails_for_equal_markup(): void {
		$this->expectException( ExpectationFailedException::class );
		$this->expectExceptionMessage( 'Same again' );
		$this->assertNotEqualHTML( '<p class="a b">', '<P class="b a"></p>', message: 'Same again' );
	}

	public function test_a_failure_shows_a_line_diff_and_points_at_the_test(): void {
		$result = Php::native()->run_test_class(
			'class ListTest extends PHPUnit\Framework\TestCase {
				use WpHtml\PHPUnit\AssertsHtml;
				public function test_list() { $this->assertEqualHTML( "<ul><li>tea<li>milk", "<ul><li>tea<li>rum" ); }
			}'
		);

		$this->assertSame( 1, $result->status );
		$this->assertStringContainsString( " |   <li>\n-|     \"milk\"\n+|     \"rum\"\n", $result->stdout );
		$this->assertMatchesRegularExpression( '~\n\n\S*ListTest\.php:3\n~', $result->stdout );
	}

	public function test_it_replaces_the_method_of_a_parent_like_wordpress_test_case(): void {
		$result = Php::native()->opcache()->run_test_class(
			'abstract class Base extends PHPUnit\Framework\TestCase {
				public function assertEqualHTML( string $expected, string $actual, ?string $fragment_context = "<body>", $message = "" ): void {
					$this->fail();
				}
			}
			class ChildTest extends Base {
				use WpHtml\PHPUnit\AssertsHtml;
				public function test_it() { $this->assertEqualHTML( "<li><i>a<li>b", "<li><i>a</i><li><i>b" ); }
			}'
		);

		$this->assertStringContainsString( 'OK (1 test, 1 assertion)', $result->output() );
	}

	public function test_a_preload_script_does_not_get_the_trait_but_requests_do(): void {
		$files    = new TempDir();
		$question = 'var_export( trait_exists( WpHtml\PHPUnit\AssertsHtml::class ) );';
		$settings = array(
			'opcache.preload'      => $files->write( 'preload.php', "<?php $question" ),
			'opcache.preload_user' => posix_getpwuid( posix_geteuid() )['name'],
		);

		$this->assertSame( 'falsetrue', Php::native()->opcache()->ini( $settings )->run( $question )->output() );
	}

	public function test_the_trait_appears_on_first_use_and_other_autoloaders_still_run(): void {
		$seen = Php::native()->evaluate(
			'$asked = array();
			spl_autoload_register( function ( $name ) use ( &$asked ) { $asked[] = $name; } );
			return array( trait_exists( $name, false ), trait_exists( strtoupper( $name ) ), class_exists( "Other" ), $asked );',
			array( 'name' => AssertsHtml::class )
		);

		$this->assertSame( array( false, true, false, array( 'Other' ) ), $seen );
	}
}
