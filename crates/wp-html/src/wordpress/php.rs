//! PHP's rules for strings, where they show in what WordPress does.

/// Whether `text` is how PHP writes an integer. As an array key, such a string is that integer.
#[inline(always)]
pub fn as_integer_key(text: &[u8]) -> Option<isize> {
    if *text.first()? > b'9' { None } else { parse_integer_key(text) }
}

fn parse_integer_key(text: &[u8]) -> Option<isize> {
    let digits = text.strip_prefix(b"-").unwrap_or(text);
    if text != b"0" && !matches!(digits.first(), Some(b'1'..=b'9')) {
        return None;
    }
    let number = str::from_utf8(text).ok()?.parse().ok()?;
    (number != isize::MIN).then_some(number)
}

/// What PHP's `substr()` gives: negative numbers count from the end, and nothing is out of range.
#[inline]
pub fn substr(text: &[u8], offset: isize, length: isize) -> &[u8] {
    let position = |within: &[u8], at: isize| match usize::try_from(at) {
        Ok(at) => at.min(within.len()),
        Err(_) => within.len().saturating_add_signed(at),
    };
    let rest = &text[position(text, offset)..];
    &rest[..position(rest, length)]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn substr_clamps_and_counts_from_the_end() {
        let cases =
            [(1, 2, "bc"), (-2, 9, "cd"), (1, -1, "bc"), (-9, 1, "a"), (9, 1, ""), (3, -2, "")];
        for (offset, length, expected) in cases {
            assert_eq!(substr(b"abcd", offset, length), expected.as_bytes());
        }
    }

    #[test]
    fn only_canonical_integers_are_integer_keys() {
        assert_eq!(as_integer_key(b"0"), Some(0));
        assert_eq!(as_integer_key(b"-15"), Some(-15));
        for text in ["", "-", "-0", "05", "+5", "5a", "99999999999999999999"] {
            assert_eq!(as_integer_key(text.as_bytes()), None, "{text}");
        }
    }
}
