<?php

use WpHtml\Bench\Job\FunctionCase;

return array( 'sanitize_html_class' => new FunctionCase( 'sanitize_html_class', 'values' ) );
