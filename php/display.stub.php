<?php
/**
 * For the analyzer only: the kernels that the guards of the display functions call.
 */

namespace WpHtml\Internal;

function texturize( mixed ...$variables ): ?string {
	throw new \LogicException( 'Native.' );
}

function autop( mixed $text, mixed $br ): ?string {
	throw new \LogicException( 'Native.' );
}

function unautop( mixed $text, mixed $shortcodes, mixed $spaces ): ?string {
	throw new \LogicException( 'Native.' );
}

function replace_in_tags( mixed $html, mixed $pairs ): ?string {
	throw new \LogicException( 'Native.' );
}

function has_nothing_to_embed( mixed $html ): bool {
	throw new \LogicException( 'Native.' );
}

function entities_to_numbers( mixed $text, mixed $numbers ): ?string {
	throw new \LogicException( 'Native.' );
}

function convert_smilies( mixed $html, mixed $pattern, mixed $smilies ): ?string {
	throw new \LogicException( 'Native.' );
}

/** @param array<mixed> $partials */
function encode_emoji( string $text, array $partials ): string {
	throw new \LogicException( 'Native.' );
}

/**
 * @param array<mixed> $partials
 * @param array<mixed> $entities
 * @return string|array{string, list<string>}
 */
function emoji_in( string $text, array $partials, array $entities ): string|array {
	throw new \LogicException( 'Native.' );
}

function emoji_url(): string {
	throw new \LogicException( 'Native.' );
}

/** @param list<string> $emoji */
function staticize_emoji( string $html, array $emoji, mixed $url, mixed $extension ): string {
	throw new \LogicException( 'Native.' );
}

function normalize_path( mixed $path ): ?string {
	throw new \LogicException( 'Native.' );
}

function capital_p( mixed $text, mixed $opening_quote ): ?string {
	throw new \LogicException( 'Native.' );
}

function first_words( mixed $html, int $count ): ?string {
	throw new \LogicException( 'Native.' );
}

function cut_words( string $words, int $count, bool $by_characters, string $more ): string {
	throw new \LogicException( 'Native.' );
}
