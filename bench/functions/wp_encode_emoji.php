<?php

use WpHtml\Bench\Job\FunctionCase;

return array( 'wp_encode_emoji' => new FunctionCase( 'wp_encode_emoji', 'content', dense: '😀' ) );
