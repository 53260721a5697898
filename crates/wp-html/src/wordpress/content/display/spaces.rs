//! The several things that WordPress calls a space.

/// What `wp_spaces_regexp()` gives unless it is filtered. The next two functions match the same.
pub const SPACES_PATTERN: &str = r"[\r\n\t ]|\xC2\xA0|&nbsp;";

/// What follows the space that a text starts with.
#[inline]
pub fn strip_first_space(text: &[u8]) -> Option<&[u8]> {
    match text {
        [b'\r' | b'\n' | b'\t' | b' ', rest @ ..] | [0xC2, 0xA0, rest @ ..] => Some(rest),
        _ => text.strip_prefix(b"&nbsp;"),
    }
}

/// What precedes the space that a text ends with.
#[inline]
pub fn strip_last_space(text: &[u8]) -> Option<&[u8]> {
    match text {
        [rest @ .., b'\r' | b'\n' | b'\t' | b' '] | [rest @ .., 0xC2, 0xA0] => Some(rest),
        _ => text.strip_suffix(b"&nbsp;"),
    }
}

#[inline]
pub fn is_empty_or_starts_with_space(text: &[u8]) -> bool {
    text.is_empty() || strip_first_space(text).is_some()
}

#[inline]
pub fn is_empty_or_ends_with_space(text: &[u8]) -> bool {
    text.is_empty() || strip_last_space(text).is_some()
}

/// PCRE's `\s`, and C's `isspace()`.
#[inline]
pub fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// What PHP's `trim()` takes away.
#[inline]
pub fn is_trimmed(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r' | 0 | 0x0B)
}

/// PCRE's `\w`.
#[inline]
pub fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}
