<?php

use WpHtml\Bench\Job\FunctionCase;

return array( 'esc_attr' => new FunctionCase( 'esc_attr', 'values' ) );
