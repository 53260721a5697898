<?php

namespace WpHtml\Tests\Operator;

use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\TestCase;
use WpHtml\Operator\Compare\Baseline;
use WpHtml\Operator\Compare\Diff;
use WpHtml\Operator\Compare\Saving;

require_once dirname( __DIR__, 2 ) . '/operator/autoload.php';

/**
 * How `compare` tells differences and savings from chance.
 *
 * @group once
 */
#[Group( 'once' )]
final class NoiseTest extends TestCase {
	private const PAGE = "<html>\n<p id=\"ID\" class=\"a\">At CLOCK we had tea.</p>\n<input value=\"TOKEN\"><ul>ITEMS</ul>\n<footer>The end of it all.</footer>";

	protected function setUp(): void {
		mt_srand( 16 );
	}

	public function test_noise_is_no_difference(): void {
		for ( $trial = 0; $trial < 200; $trial++ ) {
			$this->assertSame( array(), ( new Baseline( self::renderings( self::PAGE, 8 ) ) )->differences( self::renderings( self::PAGE, 6 ) ) );
		}
	}

	public function test_a_change_beside_noise_is_a_difference(): void {
		$changes = array(
			'class="a"' => array( 'class="b"', 2 ),
			'"ID"'      => array( '"ID" hidden', 2 ),
			'At CLOCK'  => array( 'CLOCK', 2 ),
			'<input '   => array( '<input  ', 3 ),
			'</footer>' => array( "</footer>\xFF", 4 ),
			'<html>'    => array( '', 1 ),
		);
		foreach ( $changes as $old => [ $new, $line ] ) {
			for ( $trial = 0; $trial < 20; $trial++ ) {
				$differences = ( new Baseline( self::renderings( self::PAGE, 8 ) ) )->differences( self::renderings( str_replace( $old, $new, self::PAGE ), 6 ) );

				$this->assertSame( array( $line ), array_column( $differences, 'line' ), $old );
			}
		}
	}

	public function test_the_hunks_turn_one_text_into_the_other(): void {
		$text = static fn () => array_map( static fn () => array( 'a', ' ', '<' )[ mt_rand( 0, 2 ) ], range( 0, mt_rand( 0, 60 ) ) );
		for ( $trial = 0; $trial < 500; $trial++ ) {
			[ $ours, $theirs ] = array( $text(), $text() );
			foreach ( array_reverse( Diff::hunks( $ours, $theirs ) ) as $hunk ) {
				array_splice( $ours, $hunk->start, $hunk->end - $hunk->start, array_slice( $theirs, $hunk->other_start, $hunk->other_end - $hunk->other_start ) );
			}
			$this->assertSame( $theirs, $ours );
		}
	}

	/** In tables of the sign test, 15 values have their 95% interval from the 4th to the 12th, and 6 from end to end. */
	public function test_the_interval_is_the_sign_tests(): void {
		foreach ( array( 15 => array( 8.0, 4.0, 12.0 ), 6 => array( 3.5, 1.0, 6.0 ) ) as $rounds => $expected ) {
			$saving = new Saving( array_fill( 0, $rounds, 100.0 ), range( 99.0, 100.0 - $rounds ) );

			$this->assertSame( $expected, array_values( array_slice( $saving->to_json(), 2 ) ) );
		}
	}

	private static function renderings( string $page, int $count ): array {
		$render = static fn () => strtr(
			$page,
			array(
				'ID'    => dechex( mt_rand() ),
				'CLOCK' => mt_rand( 0, 23 ) . ':' . mt_rand( 0, 59 ),
				'TOKEN' => base64_encode( md5( (string) mt_rand(), true ) ),
				'ITEMS' => implode( array_map( static fn () => '<li>' . mt_rand() . '</li>', range( 0, mt_rand( 0, 3 ) ) ) ),
			)
		);
		return array_map( $render, range( 1, $count ) );
	}
}
