<?php

use WpHtml\Bench\Job\FunctionCase;

$with = static fn ( string ...$features ): FunctionCase => new FunctionCase( 'wp_kses', 'content', job: 'wp_kses_post', plugin: array_values( $features ) );

return array(
	'wp_kses_post'              => new FunctionCase( 'wp_kses', 'content', job: 'wp_kses_post', dense: 'a & b < c ' ),
	'wp_kses_post+allowed_html' => $with( 'wp_kses_allowed_html' ),
	'wp_kses_post+pre_kses'     => $with( 'pre_kses' ),
	'wp_kses_post+style'        => $with( 'safe_style_css' ),
	'wp_kses_post+four_filters' => $with( 'wp_kses_allowed_html', 'pre_kses', 'safe_style_css', 'safecss_filter_attr_allow_css' ),
	'wp_kses_post+locale'       => $with( 'locale' ),
);
