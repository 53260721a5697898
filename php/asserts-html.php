<?php

namespace WpHtml\PHPUnit;

use PHPUnit\Framework\Assert;
use WpHtml\Markup;

use function WpHtml\Internal\check_context;
use function WpHtml\Internal\describe_difference;
use function WpHtml\Internal\describe_losses;
use function WpHtml\normalized_tree;
use function WpHtml\select;

/** `$message` has no type, so that the trait can replace the method of WordPress's test case. */
trait AssertsHtml {
	/** @param ?string $message */
	public function assertEqualHTML( Markup|string $expected, Markup|string $actual, ?string $fragment_context = '<body>', $message = 'The two pieces of HTML differ.', bool $ignore_blank_space = false ): void {
		check_context( $fragment_context );
		$expected = normalized_tree( $expected, $fragment_context, $ignore_blank_space );
		$actual   = normalized_tree( $actual, $fragment_context, $ignore_blank_space );
		// @mago-expect analysis:non-existent-method The analyzer does not see PHPUnit.
		Assert::assertSame( $expected, $actual, ltrim( (string) $message . "\n" . describe_difference( $expected, $actual ) ) );
	}

	/** @param ?string $message */
	public function assertNotEqualHTML( Markup|string $expected, Markup|string $actual, ?string $fragment_context = '<body>', $message = 'The two pieces of HTML mean the same.', bool $ignore_blank_space = false ): void {
		check_context( $fragment_context );
		// @mago-expect analysis:non-existent-method The analyzer does not see PHPUnit.
		Assert::assertNotSame( normalized_tree( $expected, $fragment_context, $ignore_blank_space ), normalized_tree( $actual, $fragment_context, $ignore_blank_space ), (string) $message );
	}

	/** @param ?string $message */
	public function assertSelectorCount( int $expected, string $selector, Markup|string $html, ?string $fragment_context = '<body>', $message = '' ): void {
		check_context( $fragment_context );
		$count  = count( select( $html, $selector, $fragment_context, scripting: false ) );
		$losses = describe_losses( normalized_tree( $html, $fragment_context ) );
		// Markup that the parser drops cannot match, so to find nothing in it proves nothing.
		$holds = $count === $expected && ( $count > 0 || '' === $losses );
		// @mago-expect analysis:non-existent-method The analyzer does not see PHPUnit.
		Assert::assertTrue( $holds, ltrim( (string) $message . "\nThe selector \"$selector\" should match $expected elements, and matches $count.$losses" ) );
	}
}
