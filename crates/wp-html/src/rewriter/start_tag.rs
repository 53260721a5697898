//! A start tag as it was read.

use std::borrow::Cow;

use crate::bytes::is_ascii;
use crate::dialect::STANDARD;
use crate::edit::{self, NameList};
use crate::tag::Tag;
use crate::text::Decoding;
use crate::token::{Span, Token};
use crate::tokenizer::{Attribute, Attributes};

/// An element's start tag, in the input or in a copy.
#[derive(Clone, Copy, Debug)]
pub struct StartTag<'a> {
    pub(super) tag: Tag,
    /// From the `<` on. It may run on past the `>`, which lets searches read whole windows.
    pub(super) html: &'a [u8],
    pub(super) name_end: usize,
    pub(super) len: usize,
}

/// An attribute's decoded value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value<'a> {
    /// The attribute has no `=`.
    True,
    Text(Cow<'a, [u8]>),
}

impl Value<'_> {
    pub fn text(&self) -> &[u8] {
        match self {
            Value::True => b"",
            Value::Text(text) => text,
        }
    }
}

impl<'a> StartTag<'a> {
    /// What stands in for the tag of an element that has none.
    pub(super) const fn implied(tag: Tag) -> StartTag<'static> {
        StartTag { tag, html: b">", name_end: 0, len: 1 }
    }

    pub(super) fn of(token: &Token, html: &'a [u8]) -> StartTag<'a> {
        let (name_end, len) = (token.name.end - token.span.start, token.span.len());
        StartTag { tag: token.tag, html: &html[token.span.start..], name_end, len }
    }

    pub(super) fn bytes(&self) -> &'a [u8] {
        &self.html[..self.len]
    }

    /// The element's name, in any case.
    pub fn name(&self) -> Cow<'a, [u8]> {
        match self.tag {
            Tag::Other => Decoding::NAME.apply(&self.html[1..self.name_end], STANDARD),
            tag => tag.name().as_bytes().into(),
        }
    }

    pub(super) fn attributes(&self) -> Attributes<'a> {
        Attributes::new(self.html, self.name_end)
    }

    /// The first attribute of a lower-case name, not yet decoded. Without `=`, it is empty.
    #[inline]
    pub(super) fn raw_value(&self, name: &[u8]) -> Option<&'a [u8]> {
        let found = if is_ascii(name) {
            self.attributes().named(name)
        } else {
            self.attributes().find(|attribute| *self.name_of(attribute) == *name)
        };
        Some(found?.value.unwrap_or_default().of(self.html))
    }

    pub(super) fn name_of(&self, attribute: &Attribute) -> Cow<'a, [u8]> {
        match Decoding::NAME.apply(attribute.name.of(self.html), STANDARD) {
            Cow::Borrowed(name) => edit::lowercase(name),
            Cow::Owned(name) => name.to_ascii_lowercase().into(),
        }
    }

    pub(super) fn value_of(&self, attribute: &Attribute) -> Value<'a> {
        let decode = |raw: Span| Decoding::ATTRIBUTE.apply(raw.of(self.html), STANDARD);
        attribute.value.map_or(Value::True, |raw| Value::Text(decode(raw)))
    }

    /// Lower-case names with their values, in source order and without repeats.
    pub fn entries(self) -> impl Iterator<Item = (Cow<'a, [u8]>, Value<'a>)> {
        let mut seen = NameList::default();
        self.attributes().filter_map(move |attribute| {
            let name = self.name_of(&attribute);
            seen.insert(&name).is_none().then(|| (name, self.value_of(&attribute)))
        })
    }

    /// Appends `<name`.
    pub(super) fn write_name(&self, out: &mut Vec<u8>) {
        if self.name_end == 0 {
            out.push(b'<');
            out.extend(self.name().iter().map(u8::to_ascii_lowercase));
        }
        out.extend_from_slice(&self.html[..self.name_end]);
    }

    pub(super) fn write(&self, out: &mut Vec<u8>) {
        self.write_name(out);
        out.extend_from_slice(&self.bytes()[self.name_end..]);
    }

    pub(super) fn write_end_tag(&self, out: &mut Vec<u8>) {
        out.extend_from_slice(b"</");
        out.extend(self.name().iter().map(u8::to_ascii_lowercase));
        out.push(b'>');
    }
}
