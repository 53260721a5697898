<?php

/** Turns character references into UTF-8. A context is `attribute` or `data`. */
class WP_HTML_Decoder {
	/**
	 * Whether an attribute's raw value, once decoded, begins with the text.
	 *
	 * @param string $haystack
	 * @param string $search_text
	 * @param string $case_sensitivity `case-sensitive` or `ascii-case-insensitive`.
	 */
	public static function attribute_starts_with( $haystack, $search_text, $case_sensitivity = 'case-sensitive' ): bool {}

	/** @param string $text Raw text from between tags. */
	public static function decode_text_node( $text ): string {}

	/** @param string $text An attribute's raw value. */
	public static function decode_attribute( $text ): string {}

	/**
	 * @param string $context
	 * @param string $text
	 */
	public static function decode( $context, $text ): string {}

	/**
	 * What the reference at an offset stands for, or null if none starts there.
	 *
	 * @param string $context
	 * @param string $text
	 * @param int    $at
	 * @param ?int   $match_byte_length Receives the reference's length.
	 * @return ?string
	 */
	public static function read_character_reference( $context, $text, $at = 0, &$match_byte_length = null ) {}

	/** @param int $code_point One that is no character gives U+FFFD. */
	public static function code_point_to_utf8_bytes( $code_point ): string {}
}
