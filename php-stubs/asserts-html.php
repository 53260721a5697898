<?php

namespace WpHtml\PHPUnit;

use WpHtml\Markup;

/** Assertions for a PHPUnit test case. The first two compare what WpHtml\normalized_tree() makes of both sides. */
trait AssertsHtml {
	/**
	 * @param ?string $fragment_context Start tags whose last is the context, or null for whole documents.
	 * @param ?string $message
	 * @param bool    $ignore_blank_space Whether the blank space between elements makes no difference.
	 */
	public function assertEqualHTML( Markup|string $expected, Markup|string $actual, ?string $fragment_context = '<body>', $message = 'The two pieces of HTML differ.', bool $ignore_blank_space = false ): void {}

	/**
	 * @param ?string $fragment_context Start tags whose last is the context, or null for whole documents.
	 * @param ?string $message
	 * @param bool    $ignore_blank_space Whether the blank space between elements makes no difference.
	 */
	public function assertNotEqualHTML( Markup|string $expected, Markup|string $actual, ?string $fragment_context = '<body>', $message = 'The two pieces of HTML mean the same.', bool $ignore_blank_space = false ): void {}

	/**
	 * Asserts how many elements WpHtml\select() finds without scripting. A count of 0 fails if the parser drops any of the markup.
	 *
	 * @param ?string $fragment_context Start tags whose last is the context, or null for a whole document.
	 * @param ?string $message
	 */
	public function assertSelectorCount( int $expected, string $selector, Markup|string $html, ?string $fragment_context = '<body>', $message = '' ): void {}
}
