<?php

namespace WpHtml\Guards;

function wp_trim_words( mixed $text, mixed $num_words, mixed $more ) {
	if ( is_string( $more ) && ( is_int( $num_words ) || is_string( $num_words ) ) ) {
		$wp_html_count = (int) $num_words;
		$wp_html_words = \WpHtml\Internal\first_words( $text, $wp_html_count );
		if ( null !== $wp_html_words ) {
			// @mago-expect analysis:mixed-argument
			$wp_html_by_characters = str_starts_with( \wp_get_word_count_type(), 'characters' ) && preg_match( '/^utf-?8$/i', \get_option( 'blog_charset' ) );
			$wp_html_result        = \WpHtml\Internal\cut_words( $wp_html_words, $wp_html_count, $wp_html_by_characters, $more );
			return \apply_filters( 'wp_trim_words', $wp_html_result, $wp_html_count, $more, $text );
		}
	}
}
