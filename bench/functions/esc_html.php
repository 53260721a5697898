<?php

use WpHtml\Bench\Job\FunctionCase;

return array( 'esc_html' => new FunctionCase( 'esc_html', 'titles', dense: '<b>"a"</b>' ) );
