<?php

use WpHtml\Bench\Job\FunctionCase;

// As wp_kses_split() calls it for a link.
$job = static function ( string $url ): string {
	/** @var array<array-key, array<array-key, mixed>> $allowed */
	$allowed = $GLOBALS['allowedposttags'];
	return wp_kses_attr( 'a', ' href="' . htmlspecialchars( $url ) . '" rel="nofollow"', $allowed, wp_allowed_protocols() );
};

return array( 'wp_kses_attr' => new FunctionCase( 'wp_kses_attr', 'urls', job: $job ) );
