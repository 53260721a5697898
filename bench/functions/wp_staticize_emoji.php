<?php

use WpHtml\Bench\Job\FunctionCase;

return array( 'wp_staticize_emoji' => new FunctionCase( 'wp_staticize_emoji', 'content', dense: '😀' ) );
