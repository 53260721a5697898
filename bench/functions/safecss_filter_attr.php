<?php

use WpHtml\Bench\Job\FunctionCase;

return array(
	'safecss_filter_attr'       => new FunctionCase( 'safecss_filter_attr', 'styles' ),
	'safecss_filter_attr+style' => new FunctionCase( 'safecss_filter_attr', 'styles', plugin: array( 'safe_style_css' ) ),
);
