//! Reads a tag's attributes, in source order, duplicates included.

use super::tag_end::ends_name;
use crate::bytes::{self, is_same_name, skip_blank, skip_while};
use crate::token::{Span, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attribute {
    pub name: Span,
    /// The value without its quotes, not yet decoded. `None` if there is no `=`.
    pub value: Option<Span>,
    /// The offset after the attribute, its closing quote included.
    pub end: usize,
}

impl Attribute {
    pub const fn span(&self) -> Span {
        Span::new(self.name.start, self.end)
    }
}

#[derive(Clone, Debug)]
pub struct Attributes<'a> {
    html: &'a [u8],
    at: usize,
    saw_nul_in_name: bool,
}

impl<'a> Attributes<'a> {
    /// The attributes of the tag whose name ends at `name_end`.
    #[inline]
    pub fn new(html: &'a [u8], name_end: usize) -> Self {
        Attributes { html, at: name_end, saw_nul_in_name: false }
    }

    /// The first attribute of that name, in any ASCII case.
    #[inline]
    pub fn named(mut self, name: &[u8]) -> Option<Attribute> {
        loop {
            let attribute = self.next()?;
            if is_same_name(attribute.name.of(self.html), name) {
                return Some(attribute);
            }
        }
    }

    /// Reads on to the tag's `>` and returns the offset after it.
    pub fn tag_end(&mut self) -> Option<usize> {
        self.for_each(drop);
        (self.html.get(self.at) == Some(&b'>')).then_some(self.at + 1)
    }

    /// Whether any name read so far needs more than a change of case to be compared.
    pub fn saw_nul_in_name(&self) -> bool {
        self.saw_nul_in_name
    }

    /// After [`Attributes::tag_end`] has failed: whether the input ended inside a name.
    pub(super) fn ended_in_name(&self) -> bool {
        self.at < self.html.len()
    }
}

impl Iterator for Attributes<'_> {
    type Item = Attribute;

    /// <https://html.spec.whatwg.org/multipage/parsing.html#before-attribute-name-state>
    /// <https://html.spec.whatwg.org/multipage/parsing.html#attribute-name-state>
    /// <https://html.spec.whatwg.org/multipage/parsing.html#after-attribute-name-state>
    /// <https://html.spec.whatwg.org/multipage/parsing.html#before-attribute-value-state>
    #[inline(always)]
    fn next(&mut self) -> Option<Attribute> {
        let html = self.html;
        self.at = skip_while(html, self.at, |byte| byte.is_ascii_whitespace() || byte == b'/');
        if *html.get(self.at)? == b'>' {
            return None;
        }
        // The first byte belongs to the name even if it is `=`.
        let mut name_end = self.at + usize::from(html[self.at] == b'=');
        loop {
            name_end = skip_while(html, name_end, |byte| !INTERRUPTS_NAME[usize::from(byte)]);
            if *html.get(name_end)? != 0 {
                break;
            }
            self.saw_nul_in_name = true;
            name_end += 1;
        }
        let name = Span::new(self.at, name_end);

        let start = if html[name_end..].starts_with(b"=\"") {
            name_end + 1
        } else {
            self.at = skip_blank(html, name_end);
            if *html.get(self.at)? != b'=' {
                return Some(Attribute { name, value: None, end: name_end });
            }
            skip_blank(html, self.at + 1)
        };
        self.at = html.len();
        let (value, end) = match *html.get(start)? {
            quote @ (b'"' | b'\'') => {
                let close = bytes::find(html, start + 1, quote)?;
                (Span::new(start + 1, close), close + 1)
            }
            _ => {
                let end =
                    skip_while(html, start, |byte| !byte.is_ascii_whitespace() && byte != b'>');
                (Span::new(start, end), end)
            }
        };
        self.at = end;
        Some(Attribute { name, value: Some(value), end })
    }
}

static INTERRUPTS_NAME: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte: u8 = 0;
    while byte.is_ascii() {
        table[byte as usize] = ends_name(byte) || matches!(byte, b'=' | 0);
        byte += 1;
    }
    table
};

/// Whether a tag, as [`super::scan`] gave it, ends in a `/>` whose slash is not part of a value.
///
/// <https://html.spec.whatwg.org/multipage/parsing.html#self-closing-start-tag-state>
#[inline(always)]
pub fn has_self_closing_flag(html: &[u8], tag: &Token) -> bool {
    let Some(before) = tag.span.of(html).strip_suffix(b"/>") else { return false };
    // After the usual `" `, the slash can only be on its own.
    before.ends_with(b"\" ") || !has_attribute_ending_at(html, tag.name.end, tag.span.end - 1)
}

#[inline(never)]
fn has_attribute_ending_at(html: &[u8], name_end: usize, end: usize) -> bool {
    Attributes::new(html, name_end).any(|attribute| attribute.end == end)
}
