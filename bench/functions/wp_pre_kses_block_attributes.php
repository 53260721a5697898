<?php

use WpHtml\Bench\Job\FunctionCase;

$job = static fn ( string $text ): string => wp_pre_kses_block_attributes( $text, 'post', wp_allowed_protocols() );

return array( 'wp_pre_kses_block_attributes' => new FunctionCase( 'wp_pre_kses_block_attributes', 'titles', job: $job ) );
