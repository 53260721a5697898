<?php

namespace WpHtml\PHPUnit;

/** Assertions for a PHPUnit test case. They compare what WpHtml\normalized_tree() makes of both sides. */
trait AssertsHtml {
	/**
	 * @param ?string $fragment_context Start tags whose last is the context, or null for whole documents.
	 * @param ?string $message
	 */
	public function assertEqualHTML( string $expected, string $actual, ?string $fragment_context = '<body>', $message = 'The two pieces of HTML differ.' ): void {}

	/**
	 * @param ?string $fragment_context Start tags whose last is the context, or null for whole documents.
	 * @param ?string $message
	 */
	public function assertNotEqualHTML( string $expected, string $actual, ?string $fragment_context = '<body>', $message = 'The two pieces of HTML mean the same.' ): void {}
}
