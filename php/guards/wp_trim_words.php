<?php

namespace WpHtml\Guards;

/**
 * @replaces formatting.php wp_trim_words
 * @before $original_text =
 * @embeds formatting.php wp_strip_all_tags
 * @leaves __: it comes before the guard, or reports a text that is no string.
 * @leaves wp_trigger_error: the kernel declines a text that is no string.
 * @leaves wp_get_word_count_type get_option: the guard calls them.
 */
function wp_trim_words( mixed $text, mixed $num_words, mixed $more ) {
	$wp_html_words = \WpHtml\Internal\wp_trim_words( $text, $num_words, $more );
	if ( $wp_html_words ) {
		// @mago-expect analysis:mixed-argument
		$wp_html_by_characters = str_starts_with( \wp_get_word_count_type(), 'characters' ) && preg_match( '/^utf-?8$/i', \get_option( 'blog_charset' ) );
		$wp_html_result        = \WpHtml\Internal\cut_words( $wp_html_words[0], $wp_html_words[1], $wp_html_by_characters, $more );
		return \apply_filters( 'wp_trim_words', $wp_html_result, $wp_html_words[1], $more, $text );
	}
}

namespace WpHtml\Internal;

/** @return ?array{string, int} */
function wp_trim_words( mixed $text, mixed $num_words, mixed $more ): ?array {
	throw new \LogicException( 'Native.' );
}

function cut_words( string $words, int $count, bool $by_characters, mixed $more ): string {
	throw new \LogicException( 'Native.' );
}
