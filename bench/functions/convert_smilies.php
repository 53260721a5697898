<?php

use WpHtml\Bench\Job\FunctionCase;

return array( 'convert_smilies' => new FunctionCase( 'convert_smilies', 'content', dense: ':) a :-( ' ) );
