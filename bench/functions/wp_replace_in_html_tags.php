<?php

use WpHtml\Bench\Job\FunctionCase;

// As embedding and wpautop() call it.
$job = static fn ( string $html ): string => wp_replace_in_html_tags( $html, array( "\n" => '<!-- line break -->' ) );

return array( 'wp_replace_in_html_tags' => new FunctionCase( 'wp_replace_in_html_tags', 'content', job: $job ) );
