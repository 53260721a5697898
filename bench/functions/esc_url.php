<?php

use WpHtml\Bench\Job\FunctionCase;

return array( 'esc_url' => new FunctionCase( 'esc_url', 'urls', dense: "a b&c'" ) );
