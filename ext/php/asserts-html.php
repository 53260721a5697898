<?php

namespace WpHtml\PHPUnit;

use PHPUnit\Framework\Assert;

use function WpHtml\normalized_tree;

/**
 * `$message` has no type, so that these methods can replace those of WordPress's test case.
 *
 * @mago-expect analysis:non-existent-method(2) PHPUnit is there only when the methods run.
 */
trait AssertsHtml {
	/** @param ?string $message */
	public function assertEqualHTML( string $expected, string $actual, ?string $fragment_context = '<body>', $message = 'The two pieces of HTML differ.' ): void {
		Assert::assertSame( normalized_tree( $expected, $fragment_context ), normalized_tree( $actual, $fragment_context ), (string) $message );
	}

	/** @param ?string $message */
	public function assertNotEqualHTML( string $expected, string $actual, ?string $fragment_context = '<body>', $message = 'The two pieces of HTML mean the same.' ): void {
		Assert::assertNotSame( normalized_tree( $expected, $fragment_context ), normalized_tree( $actual, $fragment_context ), (string) $message );
	}
}
