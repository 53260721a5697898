<?php

use WpHtml\Bench\Job\FunctionCase;

// Without the requests that embedding makes.
$job = static function ( string $html ): string {
	/** @var ?\WP_Embed $embed */
	static $embed = null;
	$embed      ??= new class() extends \WP_Embed {
		public function __construct() {
		}

		/** @param array<mixed> $matches */
		public function autoembed_callback( $matches ): string {
			return (string) $matches[0];
		}
	};
	return $embed->autoembed( $html );
};

return array( 'autoembed' => new FunctionCase( 'WP_Embed::autoembed', 'content', job: $job ) );
