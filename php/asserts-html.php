<?php

namespace WpHtml\PHPUnit;

use PHPUnit\Framework\Assert;

use function WpHtml\normalized_tree;

/** `$message` has no type, so that the trait can replace the method of WordPress's test case. */
trait AssertsHtml {
	/** @param ?string $message */
	public function assertEqualHTML( string $expected, string $actual, ?string $fragment_context = '<body>', $message = 'The two pieces of HTML differ.' ): void {
		// @mago-expect analysis:non-existent-method The analyzer does not see PHPUnit.
		Assert::assertSame( normalized_tree( $expected, $fragment_context ), normalized_tree( $actual, $fragment_context ), (string) $message );
	}

	/** @param ?string $message */
	public function assertNotEqualHTML( string $expected, string $actual, ?string $fragment_context = '<body>', $message = 'The two pieces of HTML mean the same.' ): void {
		// @mago-expect analysis:non-existent-method The analyzer does not see PHPUnit.
		Assert::assertNotSame( normalized_tree( $expected, $fragment_context ), normalized_tree( $actual, $fragment_context ), (string) $message );
	}
}
