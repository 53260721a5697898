//! How `wp_kses_hair()` read attributes before it used the Tag Processor.
//!
//! It knows three shapes, and drops anything else up to the next blank space outside of quotes.

use crate::bytes::{find, skip_blank, skip_while};

/// An attribute as it is written.
pub struct Written<'a> {
    pub name: &'a [u8],
    pub value: Option<&'a [u8]>,
    /// The quote that KSES puts around the value.
    pub quote: u8,
}

pub struct StrictAttributes<'a> {
    text: &'a [u8],
    at: usize,
}

impl<'a> StrictAttributes<'a> {
    /// `text` lies between the name of a tag and its `>`.
    pub fn new(text: &'a [u8]) -> Self {
        StrictAttributes { text, at: 0 }
    }

    /// Reads an attribute, or stops where it goes wrong.
    fn attribute(&mut self) -> Option<Written<'a>> {
        let (text, start) = (self.text, self.at);
        if !text[start].is_ascii_alphabetic() && text[start] != b'_' {
            return None;
        }
        self.at = skip_while(text, start, |byte| {
            byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_' | b':' | b'.')
        });
        let name = &text[start..self.at];
        let next = skip_blank(text, self.at);
        if text.get(next) != Some(&b'=') {
            return self.ends_at(self.at).then_some(Written { name, value: None, quote: b'"' });
        }

        self.at = skip_blank(text, next + 1);
        let (value, quote, end) = match *text.get(self.at)? {
            quote @ (b'"' | b'\'') => {
                let close = find(text, self.at + 1, quote)?;
                let has_last_slash = matches!(&text[close + 1..], b"/" | b"/\n");
                (self.at + 1..close, quote, if has_last_slash { text.len() } else { close + 1 })
            }
            _ => {
                let is_part =
                    |byte: u8| !byte.is_ascii_whitespace() && !matches!(byte, b'"' | b'\'');
                let end = skip_while(text, self.at, is_part);
                (self.at..end, b'"', end)
            }
        };
        self.ends_at(end).then(|| Written { name, value: Some(&text[value]), quote })
    }

    /// Moves on to `end`, if blank space or nothing follows there.
    fn ends_at(&mut self, end: usize) -> bool {
        let is_end = self.text.get(end).is_none_or(u8::is_ascii_whitespace);
        if is_end {
            self.at = end;
        }
        is_end
    }

    fn skip_junk(&mut self) {
        while let Some(&byte) = self.text.get(self.at).filter(|byte| !byte.is_ascii_whitespace()) {
            self.at = match byte {
                b'"' | b'\'' => {
                    find(self.text, self.at + 1, byte).map_or(self.text.len(), |at| at + 1)
                }
                _ => self.at + 1,
            };
        }
    }
}

impl<'a> Iterator for StrictAttributes<'a> {
    type Item = Written<'a>;

    fn next(&mut self) -> Option<Written<'a>> {
        loop {
            self.at = skip_blank(self.text, self.at);
            self.text.get(self.at)?;
            match self.attribute() {
                None => self.skip_junk(),
                found => return found,
            }
        }
    }
}
