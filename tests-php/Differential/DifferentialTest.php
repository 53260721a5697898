<?php

namespace WpHtml\Tests\Differential;

use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Differential\Report;
use WpHtml\Harness\Differential\Suite;
use WpHtml\Harness\Differential\Tester;
use WpHtml\Harness\Support\Env;
use WpHtml\Harness\Support\WordPress;

/** A quick share of every suite, and proof that the tester can fail. */
final class DifferentialTest extends TestCase {
	private const CASES = 5000;

	public static function suites(): array {
		return array_combine( Suite::names(), array_chunk( Suite::names(), 1 ) );
	}

	/** @dataProvider suites */
	#[DataProvider( 'suites' )]
	public function test_the_extension_does_what_wordpress_does( string $name ): void {
		if ( ! Suite::named( $name )->applies() ) {
			$this->markTestSkipped( 'This WordPress lacks the classes.' );
		}
		$tester = new Tester( $name );
		$cases  = intdiv( Suite::named( $name )->quick_share(), 1 === Env::slowdown() ? 1 : 5 );

		$this->assertNull( $tester->failures( 1, 0, $cases )->current() );
		$this->assertSame( $cases, $tester->cases );
		$this->assertGreaterThan( $cases, $tester->calls );
		$this->assertLessThan( $cases / 100, $tester->undefined );
		if ( Suite::named( $name )->native_functions() ) {
			$this->assertLessThan( $tester->guarded / 2, $tester->declined, 'Most calls must run natively.' );
		}
	}

	public function test_a_planted_fault_is_found_shrunk_and_replayed(): void {
		$faulty = WordPress::copy( array( 'html-api/class-wp-html-tag-processor.php' => static fn ( $code ) => str_replace( "case 'XMP':", '', $code ) ) );
		$tester = new Tester( 'tag', $faulty->path );

		$this->assertSame( 1, preg_match( "~--replay '(.+)'~", $tester->failures( 1, 0, self::CASES )->current(), $json ) );
		[ , $case ] = Report::decode( $json[1] );
		$this->assertMatchesRegularExpression( '~^.{0,20}xmp.{0,20}$~is', $case['document'] );
		$this->assertTrue( $tester->compare( $case )->differs() );
	}

	public function test_a_process_that_dies_is_a_difference(): void {
		$faulty = WordPress::copy( array( 'html-api/class-wp-html-decoder.php' => static fn ( $code ) => preg_replace( '~function decode_text_node.*~', '$0 exit( "Gone." );', $code ) ) );

		$this->assertStringContainsString( 'The other process died: Gone.', ( new Tester( 'decoder', $faulty->path ) )->failures( 1, 0, 100 )->current() );
	}

	public function test_a_printed_case_keeps_every_byte(): void {
		$case = array(
			'document' => implode( array_map( 'chr', range( 0, 255 ) ) ),
			'options'  => array( "\xFF" => 2.0 ),
			'calls'    => array( array( 'é', null ) ),
		);

		$this->assertSame( array( 'tag', $case ), Report::decode( Report::encode( array( 'suite' => 'tag' ) + $case ) ) );
	}
}
