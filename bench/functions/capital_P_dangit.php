<?php

use WpHtml\Bench\Job\FunctionCase;

return array( 'capital_P_dangit' => new FunctionCase( 'capital_P_dangit', 'content' ) );
