//! `wp_kses_normalize_entities()`: an ampersand either starts an accepted reference, or is escaped.

use std::borrow::Cow;

use super::{Attempt, decline_if};
use crate::bytes::{find, skip_while};
use crate::wordpress::content::editor::Editor;
use crate::wordpress::profile::Profile;

/// The names of the references that a site accepts.
pub trait EntityNames {
    fn has_entity(&self, name: &[u8]) -> Attempt<bool>;
}

pub fn normalize_entities<'a>(
    text: &'a [u8],
    names: &impl EntityNames,
    profile: &Profile,
) -> Attempt<Cow<'a, [u8]>> {
    let mut editor = Editor::new(text);
    let mut from = 0;
    while let Some(at) = find(text, from, b'&') {
        let (entity, length) = Entity::read(&text[at..], names, profile)?;
        from = at + length;
        if !entity.is_spelled(&text[at..from]) {
            entity.write(editor.cut(at..from));
        }
    }
    Ok(editor.finish())
}

/// What an ampersand starts.
#[derive(Clone, Copy)]
pub(super) enum Entity<'a> {
    /// Nothing that is accepted.
    Ampersand,
    Named(&'a [u8]),
    /// The digits have no leading zeros.
    Decimal(&'a [u8]),
    Hexadecimal(&'a [u8]),
    /// The `&#x` before a number that is no character. Its `x` is written in lower case.
    RefusedHexadecimal,
}

impl<'a> Entity<'a> {
    /// Reads from the ampersand that `text` starts with, and gives the number of bytes read.
    pub fn read(
        text: &'a [u8],
        names: &impl EntityNames,
        profile: &Profile,
    ) -> Attempt<(Self, usize)> {
        if text.get(1) == Some(&b'#') {
            return Ok(Self::number(text, 2, profile)?.unwrap_or((Self::Ampersand, 1)));
        }
        let letters_end = skip_while(text, 1, |byte| byte.is_ascii_alphabetic());
        let end = skip_while(text, letters_end, |byte| byte.is_ascii_digit());
        let name = &text[1..end];
        let is_name = matches!(letters_end - 1, 2..=8) && end - letters_end <= 2;
        if !is_name || text.get(end) != Some(&b';') || !names.has_entity(name)? {
            return Ok((Self::Ampersand, 1));
        }
        if !profile.keeps_escaped_numbers
            && text.starts_with(b"&amp;#")
            && let Some(number) = Self::number(text, "&amp;#".len(), profile)?
        {
            return Ok(number);
        }
        Ok((Self::Named(name), end + 1))
    }

    /// Reads from `at`, the offset after a `#`.
    fn number(text: &'a [u8], at: usize, profile: &Profile) -> Attempt<Option<(Self, usize)>> {
        let is_hexadecimal = matches!(text.get(at), Some(b'x' | b'X'));
        let (radix, most_digits) = if is_hexadecimal { (16, 6) } else { (10, 7) };
        let digit = |byte| char::from(byte).to_digit(radix);
        let zeros_at = at + usize::from(is_hexadecimal);
        let start = skip_while(text, zeros_at, |byte| byte == b'0');
        let end = skip_while(text, start, |byte| digit(byte).is_some());
        if end == zeros_at || end - start > most_digits || text.get(end) != Some(&b';') {
            return Ok(None);
        }
        if start == end {
            // Deleting the `&#0;` of `&a&#0;mp;` would join its neighbours into another reference.
            return decline_if(!profile.escapes_zero_references).map(|()| None);
        }
        let digits = &text[start..end];
        let number = digits.iter().filter_map(|&byte| digit(byte)).fold(0, |n, it| n * radix + it);
        let is_character =
            matches!(number, 9 | 10 | 13 | 0x20..=0xD7FF | 0xE000..=0xFFFD | 0x1_0000..=0x10_FFFF);
        Ok(match (is_character, is_hexadecimal) {
            (true, true) => Some((Self::Hexadecimal(digits), end + 1)),
            (true, false) => Some((Self::Decimal(digits), end + 1)),
            (false, true) => Some((Self::RefusedHexadecimal, zeros_at)),
            (false, false) => None,
        })
    }

    /// Whether writing it would give back `source`, from which it was read.
    pub fn is_spelled(self, source: &[u8]) -> bool {
        match self {
            Self::Named(_) => true,
            Self::Decimal(digits) => {
                source.len() == "&#;".len() + digits.len().max(3) && source[1] == b'#'
            }
            Self::Hexadecimal(digits) => {
                source.len() == "&#x;".len() + digits.len() && source[2] == b'x'
            }
            Self::Ampersand | Self::RefusedHexadecimal => false,
        }
    }

    pub fn write(self, out: &mut Vec<u8>) {
        let (start, body): (&[u8], _) = match self {
            Self::Ampersand => return out.extend_from_slice(b"&amp;"),
            Self::RefusedHexadecimal => return out.extend_from_slice(b"&amp;#x"),
            Self::Named(name) => (b"&", name),
            Self::Decimal(digits) => (&b"&#00"[..5 - digits.len().min(3)], digits),
            Self::Hexadecimal(digits) => (b"&#x", digits),
        };
        out.extend_from_slice(start);
        out.extend_from_slice(body);
        out.push(b';');
    }
}
