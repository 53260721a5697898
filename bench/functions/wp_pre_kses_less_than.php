<?php

use WpHtml\Bench\Job\FunctionCase;

return array( 'wp_pre_kses_less_than' => new FunctionCase( 'wp_pre_kses_less_than', 'content' ) );
