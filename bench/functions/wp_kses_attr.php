<?php

use WpHtml\Bench\Job\FunctionCase;

// As wp_kses_split() calls it for a link.
$job = static fn ( string $url ): string => wp_kses_attr( 'a', ' href="' . htmlspecialchars( $url ) . '" rel="nofollow"', $GLOBALS['allowedposttags'], wp_allowed_protocols() );

return array( 'wp_kses_attr' => new FunctionCase( 'wp_kses_attr', 'urls', job: $job ) );
