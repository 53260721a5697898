<?php

use WpHtml\Bench\Job\FunctionCase;

return array( 'filter_block_content' => new FunctionCase( 'filter_block_content', 'content', job: static fn ( string $html ): string => filter_block_content( $html, 'post', wp_allowed_protocols() ) ) );
