<?php

use WpHtml\Bench\Job\FunctionCase;

return array( 'wp_trim_words' => new FunctionCase( 'wp_trim_words', 'articles' ) );
