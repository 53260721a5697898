<?php

namespace WpHtml\Tests\Extension;

use PHPUnit\Framework\TestCase;
use WpHtml\Harness\Support\Php;

final class StubsTest extends TestCase {
	public function test_the_stubs_declare_exactly_what_the_extension_does(): void {
		$extension = Php::native()->call( Declarations::class . '::of_extension' );

		$this->assertArrayHasKey( 'wphtml\status()', $extension );
		$this->assertArrayHasKey( 'WP_HTML_Processor', $extension );
		$this->assertSame( $extension, Php::plain()->call( Declarations::class . '::of_stubs' ) );
	}

	/** These stubs are for the analyzer, and have only what our own PHP uses. */
	public function test_the_internal_stubs_declare_nothing_that_the_extension_lacks(): void {
		$stubs = Php::plain()->call( Declarations::class . '::of_internal_stubs' );

		$this->assertArrayHasKey( 'wphtml\internal\wp_kses', $stubs );
		$this->assertArrayHasKey( 'WpHtml\Internal\TagProcessorMethods::next_token', $stubs );
		$this->assertSame( $stubs, Php::native()->call( Declarations::class . '::of_names', array_keys( $stubs ) ) );
	}
}
