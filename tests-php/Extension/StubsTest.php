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
}
