//! Tags, their attributes, and the raw text that is part of their token.

use std::borrow::Cow;

use super::{Mender, Serializer};
use crate::bytes::is_utf8;
use crate::edit::{NameList, comparable_name};
use crate::tag::Tag;
use crate::text::Decoding;
use crate::tokenizer::Attributes;
use crate::wordpress::decoder::value_decoding;

#[derive(Clone, Copy)]
pub struct TagName<'a> {
    /// In any case for an HTML element, and otherwise as it is to be written.
    pub spelling: &'a [u8],
    pub in_html: bool,
}

/// An attribute's value, as `get_attribute()` gives it.
#[derive(Clone, Copy)]
pub enum AttributeValue<'a> {
    Text(&'a [u8]),
    True,
    Other,
}

/// What has been written of a start tag.
pub struct StartTag {
    start: usize,
    name_end: usize,
    names: NameList,
    last_has_no_value: bool,
}

impl Serializer {
    #[inline]
    pub fn end_tag(&mut self, name: TagName) {
        self.markup([b"</"]);
        self.tag_name(name);
        self.out.push(b'>');
    }

    #[inline]
    pub fn begin_start_tag(&mut self, name: TagName) -> StartTag {
        let start = self.out.len();
        self.out.push(b'<');
        self.tag_name(name);
        let name_end = self.out.len();
        StartTag { start, name_end, names: NameList::default(), last_has_no_value: false }
    }

    #[inline]
    fn tag_name(&mut self, TagName { spelling, in_html }: TagName) {
        if !in_html {
            return self.markup([spelling]);
        }
        let spelling = match self.profile.serializes_faithfully {
            true => spelling.into(),
            false => Decoding::NAME.apply(spelling, self.profile),
        };
        self.out.extend(spelling.iter().map(u8::to_ascii_lowercase));
    }

    /// Returns false for a name that comes out the same as an earlier one, and is left out.
    #[inline]
    pub fn attribute_name<M: Mender>(
        &mut self,
        tag: &mut StartTag,
        name: &[u8],
    ) -> Result<bool, M::Error> {
        if !self.profile.serializes_faithfully {
            self.markup([b" ", name]);
            return Ok(true);
        }
        let name: Cow<[u8]> = if is_utf8(name) { name.into() } else { M::scrub(name)?.into() };
        if tag.names.insert(&name).is_some() {
            return Ok(false);
        }
        // This name would otherwise read as the value of the one before.
        if tag.last_has_no_value && name.starts_with(b"=") {
            self.markup([b"=\"\""]);
        }
        self.out.push(b' ');
        self.out.extend(name.iter().map(|&byte| if byte == b' ' { b':' } else { byte }));
        Ok(true)
    }

    #[inline]
    pub fn attribute_value<M: Mender>(
        &mut self,
        tag: &mut StartTag,
        value: AttributeValue,
    ) -> Result<(), M::Error> {
        tag.last_has_no_value = matches!(value, AttributeValue::True);
        if let AttributeValue::Text(text) = value {
            self.markup([b"=\""]);
            self.text::<M>(text)?;
            self.out.push(b'"');
        }
        Ok(())
    }

    /// All attributes of the unedited HTML tag whose name ends at `name_end` in `html`.
    pub fn source_attributes<M: Mender>(
        &mut self,
        tag: &mut StartTag,
        html: &[u8],
        name_end: usize,
    ) -> Result<(), M::Error> {
        let (profile, mut seen) = (self.profile, NameList::default());
        for attribute in Attributes::new(html, name_end) {
            let name = comparable_name(&attribute, html, profile);
            if seen.insert(&name).is_none() && self.attribute_name::<M>(tag, &name)? {
                let text =
                    attribute.value.map(|it| value_decoding(profile).apply(it.of(html), profile));
                let value = text.as_deref().map_or(AttributeValue::True, AttributeValue::Text);
                self.attribute_value::<M>(tag, value)?;
            }
        }
        Ok(())
    }

    /// `known` is [`Tag::Other`] unless the name is a known one.
    #[inline]
    pub fn finish_start_tag(&mut self, tag: &StartTag, known: Tag, in_html: bool, closes: bool) {
        let is_faithful = self.profile.serializes_faithfully;
        if !is_faithful && self.out.len() > tag.name_end && self.out[tag.start..].contains(&0) {
            let written = self.out.split_off(tag.start);
            Decoding::NAME.append(&written, self.profile, &mut self.out);
        }
        if closes {
            self.markup([b" /"]);
        }
        self.out.push(b'>');

        let drops_newline =
            matches!(known, Tag::Listing | Tag::Pre | Tag::Textarea) && (in_html || !is_faithful);
        if drops_newline && self.profile.serializes_leading_newline {
            self.out.push(b'\n');
        }
    }

    /// The content of SCRIPT, TITLE or the like.
    pub fn raw_text<M: Mender>(&mut self, tag: Tag, text: &[u8]) -> Result<(), M::Error> {
        let is_faithful = self.profile.serializes_faithfully;
        match tag {
            Tag::Iframe | Tag::Noembed | Tag::Noframes if !is_faithful => {}
            Tag::Xmp if !is_faithful => self.text::<M>(text)?,
            Tag::Textarea | Tag::Title => self.text::<M>(text)?,
            _ => self.markup([text]),
        }
        Ok(())
    }
}
