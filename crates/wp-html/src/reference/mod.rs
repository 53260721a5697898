//! Character references: `&amp;`, `&#38;` and `&#x26;`.

mod named;
mod table;

use crate::dialect::Dialect;

/// Where a reference stands. In an attribute, `&copy=1` is part of a URL and stays as it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    Text,
    Attribute,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reference {
    text: [u8; 6],
    text_len: u8,
    /// How many bytes of input it takes up.
    pub length: usize,
}

impl Reference {
    #[inline]
    fn new(character: char, length: usize) -> Reference {
        let mut text = [0; 6];
        let text_len = character.encode_utf8(&mut text).len() as u8;
        Reference { text, text_len, length }
    }

    /// What it stands for, in UTF-8.
    #[inline]
    pub fn text(&self) -> &[u8] {
        &self.text[..usize::from(self.text_len)]
    }

    pub fn is_blank(&self) -> bool {
        self.text[0].is_ascii_whitespace()
    }
}

/// The reference that `input` starts with, if any.
///
/// <https://html.spec.whatwg.org/multipage/parsing.html#character-reference-state>
pub fn read(input: &[u8], context: Context, dialect: &Dialect) -> Option<Reference> {
    let found = match input {
        [b'&', b'#', b'x' | b'X', ..] => return numeric(input, 3, 16),
        [b'&', b'#', ..] => return numeric(input, 2, 10),
        [b'&', 0, ..] | [b'&', _, 0, ..] if dialect.references_misread_nul => {
            named::misread(&input[1..])?
        }
        [b'&', name @ ..] => named::longest(name)?,
        _ => return None,
    };
    let runs_on = input[found.length - 1] != b';' && continues_name(input.get(found.length));
    (context == Context::Text || !runs_on).then_some(found)
}

/// Whether this byte, after a name with no semicolon, keeps an attribute from decoding it.
pub fn continues_name(byte: Option<&u8>) -> bool {
    byte.is_some_and(|&byte| byte.is_ascii_alphanumeric() || byte == b'=')
}

/// <https://html.spec.whatwg.org/multipage/parsing.html#numeric-character-reference-state>
fn numeric(input: &[u8], digits_at: usize, radix: u32) -> Option<Reference> {
    let (mut number, mut end) = (0_u32, digits_at);
    while let Some(digit) = input.get(end).and_then(|&byte| char::from(byte).to_digit(radix)) {
        number = number.saturating_mul(radix).saturating_add(digit);
        end += 1;
    }
    let character = match number {
        0 => char::REPLACEMENT_CHARACTER,
        0x80..=0x9F => WINDOWS_1252[number as usize - 0x80],
        _ => char::from_u32(number).unwrap_or(char::REPLACEMENT_CHARACTER),
    };
    let length = end + usize::from(input.get(end) == Some(&b';'));
    (end > digits_at).then(|| Reference::new(character, length))
}

/// What the numbers 0x80 to 0x9F stand for.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8D}', 'Ž', '\u{8F}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9D}', 'ž', 'Ÿ',
];

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dialect::STANDARD;

    fn found(input: &str, context: Context, dialect: &Dialect) -> Option<(String, usize)> {
        let found = read(input.as_bytes(), context, dialect)?;
        Some((String::from_utf8(found.text().to_vec()).unwrap(), found.length))
    }

    #[test]
    fn reads_the_longest_reference() {
        for (input, text, length) in [
            ("&notin;", "∉", 7),
            ("&notit;", "¬", 4),
            ("&CounterClockwiseContourIntegral;", "∳", 33),
            ("&#x80", "€", 5),
            ("&#xD800;", "\u{FFFD}", 8),
            ("&#99999999999999999999;", "\u{FFFD}", 23),
        ] {
            assert_eq!(found(input, Context::Text, STANDARD), Some((text.into(), length)));
        }
    }

    #[test]
    fn leaves_query_strings_in_attributes_alone() {
        assert_eq!(found("&copy=1", Context::Attribute, STANDARD), None);
        assert_eq!(found("&copy 1", Context::Attribute, STANDARD), Some(("©".into(), 5)));
    }
}
