<?php

namespace WpHtml\Bench\Job;

/** The workloads as plugins often write them, with string functions that know little of HTML. */
final class Patterns {
	/** For each job, markup that should mislead it. The benchmark reports those on which it does. */
	public const TRAPS = array(
		'find'    => array( '<!-- <img src=a> -->', '<script>"<img>"</script>' ),
		'text'    => array( '<style>p{}</style>', 'I <3 you' ),
		'rewrite' => array( '<a href=a class=b>', '<a title="1>0" href=a>' ),
	);

	public static function find( string $html ): int {
		// @mago-expect analysis:too-few-arguments Mago takes the optional third one for required.
		return (int) preg_match_all( '~<img[\s/>]~i', $html );
	}

	public static function text( string $html ): string {
		return html_entity_decode( strip_tags( $html ), ENT_QUOTES | ENT_HTML5, 'UTF-8' );
	}

	public static function rewrite( string $html ): string {
		return (string) preg_replace_callback(
			'~<a(\s(?:[^>]*\s)?href\s*=[^>]*)>~i',
			static function ( array $found ): string {
				$attributes = (string) preg_replace( '~\srel="[^"]*"~i', '', $found[1] );
				$had_class  = 0;
				$attributes = (string) preg_replace( '~\sclass="[^"]*~i', '$0 link', $attributes, 1, $had_class );
				return '<a rel="noopener"' . ( $had_class ? '' : ' class="link"' ) . "$attributes>";
			},
			$html
		);
	}
}
