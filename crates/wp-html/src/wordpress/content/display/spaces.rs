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

/// What PHP's `trim()` takes away. The form feed is among it only since PHP 8.6.
#[inline]
pub fn may_be_trimmed(byte: u8) -> bool {
    is_space(byte) || byte == 0
}

/// Whether `trim()` would leave nothing. Declines where PHP's versions disagree.
#[inline]
pub fn is_blank(text: &[u8]) -> Option<bool> {
    let may_be_blank = text.iter().all(|&byte| may_be_trimmed(byte));
    (!may_be_blank || !text.contains(&0x0C)).then_some(may_be_blank)
}

/// PCRE's `\w`.
#[inline]
pub fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}
