<?php

use WpHtml\Bench\Job\FunctionCase;

// WordPress remembers each path until the request ends, so no pass may repeat one.
$job = static function ( string $path ): string {
	/** @var int $calls */
	static $calls = 0;
	return wp_normalize_path( $path . '?' . $calls++ );
};

return array( 'wp_normalize_path' => new FunctionCase( 'wp_normalize_path', 'paths', job: $job ) );
