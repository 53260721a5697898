<?php

namespace WpHtml\Harness\Suites\Functions;

final class WpNormalizePathSuite extends DisplaySuite {
	protected const FUNCTION = 'wp_normalize_path';

	protected const PIECES = array(
		self::WORDS,
		array( '/', '/', '//', '///' ),
		array( '/', '.', '..', 'wp-includes/blocks', 'style.min.css', ' ' ),
		array( '/', '/', '/', '/', '/', '/', '/', '/', '\\', 'c:', 'php://', 'none://', "\n", "\r" ),
	);
}
