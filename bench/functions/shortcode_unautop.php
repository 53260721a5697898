<?php

use WpHtml\Bench\Job\FunctionCase;

return array( 'shortcode_unautop' => new FunctionCase( 'shortcode_unautop', 'content' ) );
