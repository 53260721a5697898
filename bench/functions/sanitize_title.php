<?php

use WpHtml\Bench\Job\FunctionCase;

return array( 'sanitize_title' => new FunctionCase( 'sanitize_title', 'titles' ) );
