<?php

use WpHtml\Bench\Job\FunctionCase;

return array( 'wpautop' => new FunctionCase( 'wpautop', 'articles', dense: "a short line\n" ) );
