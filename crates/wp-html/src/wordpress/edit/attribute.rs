//! The text of an edit that sets an attribute.

use crate::bytes::{among, any, within};
use crate::edit::{has_forbidden_ascii, has_noncharacter};
use crate::text::{escape, escaped};
use crate::wordpress::php::substr;

/// What follows an attribute's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NewValue<'a> {
    None,
    Plain(&'a [u8]),
    Escaped(&'a [u8]),
}

/// Appends an attribute. One that replaces no other gets a space before it.
#[inline(always)]
pub fn write(name: &[u8], value: NewValue, is_new: bool, out: &mut Vec<u8>) {
    if is_new {
        out.push(b' ');
    }
    out.extend_from_slice(name);
    if let NewValue::Plain(text) | NewValue::Escaped(text) = value {
        out.extend_from_slice(b"=\"");
        match value {
            NewValue::Plain(_) => escape(text, out),
            _ => out.extend_from_slice(text),
        }
        out.push(b'"');
    }
}

/// The value, still escaped, in what [`write`] has made.
pub fn written_value(attribute: &[u8]) -> Option<&[u8]> {
    memchr::memchr(b'=', attribute).map(|equals| substr(attribute, equals as isize + 2, -1))
}

/// Whether the name is valid and in lower case by the rules of any release, as `data-id` is.
#[inline]
pub fn is_ordinary_name(name: &[u8]) -> bool {
    let is_ordinary =
        |lane| within(lane, b'_', b'z') | within(lane, b'0', b':') | among(lane, b"-");
    !name.is_empty() && !any(name, |lane| !is_ordinary(lane))
}

/// The check of a name before 6.9. Its regular expression finds no fault in broken UTF-8.
pub fn passes_name_pattern(name: &[u8]) -> bool {
    !(has_forbidden_ascii(name) || has_noncharacter(name)) || str::from_utf8(name).is_err()
}

/// Whether an unfiltered `esc_attr()` returns this very text, whatever the site's charset.
pub fn survives_esc_attr(text: &[u8]) -> bool {
    text.iter().all(|&byte| byte.is_ascii() && escaped(byte).is_none())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_written_value_can_be_read_back() {
        for (value, is_new, expected, read) in [
            (NewValue::None, true, " a", None),
            (NewValue::Plain(b"=\"&"), false, "a=\"=&quot;&amp;\"", Some("=&quot;&amp;")),
            (NewValue::Escaped(b"&#038;"), true, " a=\"&#038;\"", Some("&#038;")),
        ] {
            let mut out = Vec::new();
            write(b"a", value, is_new, &mut out);
            assert_eq!(out, expected.as_bytes());
            assert_eq!(written_value(&out), read.map(str::as_bytes));
        }
    }

    #[test]
    fn an_ordinary_name_passes_every_check() {
        let ordinary = (0..=u8::MAX).map(|byte| [byte]).filter(|name| is_ordinary_name(name));
        assert_eq!(ordinary.clone().count(), 40);
        for name in ordinary {
            assert!(passes_name_pattern(&name) && !name[0].is_ascii_uppercase());
        }
    }

    #[test]
    fn the_old_pattern_lets_broken_utf8_through() {
        assert!(!passes_name_pattern(b"a b") && !passes_name_pattern("\u{FDD0}".as_bytes()));
        assert!(passes_name_pattern(b"a \xFF") && passes_name_pattern(b""));
    }
}
