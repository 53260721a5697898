<?php

use WpHtml\Bench\Job\FunctionCase;

return array( 'wp_kses_normalize_entities' => new FunctionCase( 'wp_kses_normalize_entities', 'content' ) );
