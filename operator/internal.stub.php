<?php
/**
 * For the analyzer only: what this program uses of the extension beyond its public functions.
 */

namespace WpHtml\Internal;

/**
 * Says what would be native in the WordPress in that folder, without running it.
 *
 * @return array{
 *     classes: array<string, array{native: bool, reason: ?string, file: ?string}>,
 *     functions: array<string, array{native: bool, reason: ?string, file: ?string}>
 * }
 */
function inspect( string $wordpress ): array {
	return array( 'classes' => array(), 'functions' => array() );
}
