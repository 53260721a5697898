<?php

use WpHtml\Bench\Job\FunctionCase;

return array( 'wp_kses_post' => new FunctionCase( 'wp_kses', 'content', job: 'wp_kses_post', dense: 'a & b < c ' ) );
