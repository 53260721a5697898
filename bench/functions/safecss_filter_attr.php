<?php

use WpHtml\Bench\Job\FunctionCase;

return array( 'safecss_filter_attr' => new FunctionCase( 'safecss_filter_attr', 'styles' ) );
