<?php

use WpHtml\Bench\Job\FunctionCase;

return array( 'sanitize_title_with_dashes' => new FunctionCase( 'sanitize_title_with_dashes', 'titles' ) );
