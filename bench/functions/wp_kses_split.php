<?php

use WpHtml\Bench\Job\FunctionCase;

$job = static fn ( string $html ): string => wp_kses_split( $html, 'post', wp_allowed_protocols() );

return array( 'wp_kses_split' => new FunctionCase( 'wp_kses_split', 'content', job: $job ) );
