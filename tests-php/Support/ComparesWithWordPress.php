<?php

namespace WpHtml\Tests\Support;

use WpHtml\Harness\Support\Php;
use WpHtml\Harness\Support\WordPress;

/** For tests that run the same code on WordPress's PHP and on the extension. */
trait ComparesWithWordPress {
	/** Asserts that the code returns the same on both sides, and gives that. */
	private function on_both_sides( string $code, array $variables = array() ): mixed {
		$report = 'return array( array_values( array_filter( $classes, "' . WordPress::class . '::is_native" ) ), ( function () use ( $variables ) { extract( $variables ); ' . $code . "\n} )() );";
		$input  = array( 'classes' => WordPress::classes() ) + compact( 'variables' );

		[ $native_classes, $expected ] = Php::plain()->wordpress()->evaluate( $report, $input );
		$this->assertSame( array(), $native_classes );
		[ $native_classes, $actual ] = Php::native()->wordpress()->evaluate( $report, $input );
		$this->assertSame( WordPress::classes(), $native_classes );

		$this->assertSame( $expected, $actual );
		return $actual;
	}
}
