<?php

use WpHtml\Bench\Job\FunctionCase;

return array( 'wptexturize' => new FunctionCase( 'wptexturize', 'content', dense: "it's Tom's \"dog\" -- R&D " ) );
