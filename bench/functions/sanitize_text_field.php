<?php

use WpHtml\Bench\Job\FunctionCase;

return array( 'sanitize_text_field' => new FunctionCase( 'sanitize_text_field', 'titles' ) );
