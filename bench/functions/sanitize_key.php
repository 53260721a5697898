<?php

use WpHtml\Bench\Job\FunctionCase;

return array( 'sanitize_key' => new FunctionCase( 'sanitize_key', 'values' ) );
