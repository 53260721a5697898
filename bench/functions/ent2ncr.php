<?php

use WpHtml\Bench\Job\FunctionCase;

return array( 'ent2ncr' => new FunctionCase( 'ent2ncr', 'titles' ) );
