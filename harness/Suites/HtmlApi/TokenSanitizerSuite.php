<?php

namespace WpHtml\Harness\Suites\HtmlApi;

use WpHtml\Harness\Differential\Random;
use WpHtml\Harness\Differential\Suite;
use WpHtml\Harness\Differential\Trace;
use WpHtml\Harness\Suites\Functions\UnsafeInput;

/** The path on which WordPress's security is to rest: see TokenSanitizer. */
final class TokenSanitizerSuite extends Suite {
	public function native_classes(): array {
		return array( 'WP_HTML_Tag_Processor' );
	}

	public function quick_share(): int {
		return 2000;
	}

	public function generate(): array {
		return array( 'document' => Random::chance( 50 ) ? Documents::random() : UnsafeInput::damage( UnsafeInput::markup() ), 'options' => array(), 'calls' => array() );
	}

	public function run( array $case, Trace $trace ): void {
		$once = $trace->call( 'clean', TokenSanitizer::clean( ... ), array( $case['document'] ) );
		$trace->call( 'clean again', TokenSanitizer::clean( ... ), array( (string) $once ) );
	}
}
