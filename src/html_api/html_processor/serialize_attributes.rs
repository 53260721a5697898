//! Writing a start tag's attributes as normalized HTML.

use std::borrow::Cow;

use wp_html::bytes::is_utf8;
use wp_html::edit::{NameList, comparable_name};
use wp_html::tokenizer::Attributes;
use zend::{Outcome, Str};

use super::HtmlProcessor;
use crate::html_api::dispatch::{Method, MethodSet};
use crate::html_api::wordpress;

const ATTRIBUTE_GETTERS: MethodSet = MethodSet::of(&[
    Method::GetAttribute,
    Method::GetAttributeNames,
    Method::GetQualifiedAttributeName,
]);

/// What has been written of a tag's attributes.
#[derive(Default)]
struct WrittenAttributes {
    names: NameList,
    last_has_no_value: bool,
}

/// An attribute's value, as `get_attribute()` gives it.
enum AttributeValue<'a> {
    Text(&'a [u8]),
    True,
    Other,
}

impl HtmlProcessor<'_> {
    /// Returns false if the token has no list of attributes, not even an empty one.
    pub(super) fn write_attributes(self, in_html: bool, out: &mut Vec<u8>) -> Outcome<bool> {
        let mut written = WrittenAttributes::default();
        let is_unedited = !self.edits.need_settling.get() && !self.overrides_any(ATTRIBUTE_GETTERS);
        if in_html && is_unedited && self.tree.virtual_event().is_none() && self.is_on_start_tag() {
            return self.write_source_attributes(&mut written, out).map(|()| true);
        }
        let this = self.this();
        let Ok(names) = this.get_attribute_names_with_prefix(&Str::default().into())?.into_array()
        else {
            return Ok(false);
        };
        for name in names.values() {
            let spelling = this.get_qualified_attribute_name(&name)?.unwrap_or_default();
            if self.write_attribute_name(&spelling, &mut written, out)? {
                let value = this.get_attribute(&name)?;
                let value = match value.as_str() {
                    Some(text) => AttributeValue::Text(text),
                    None if value.as_bool() == Some(true) => AttributeValue::True,
                    None => AttributeValue::Other,
                };
                self.write_attribute_value(value, &mut written, out)?;
            }
        }
        Ok(true)
    }

    /// What the getters would give, without making a PHP value of each name and value.
    fn write_source_attributes(
        self,
        written: &mut WrittenAttributes,
        out: &mut Vec<u8>,
    ) -> Outcome<()> {
        let (html, name_end) =
            (self.scanned_document(), self.cursor.token.get().map_or(0, |tag| tag.name.end));
        let mut seen = NameList::default();
        for attribute in Attributes::new(&html, name_end) {
            let name = comparable_name(&attribute, &html, self.profile);
            if seen.insert(&name).is_none() && self.write_attribute_name(&name, written, out)? {
                let text = attribute
                    .value
                    .map(|value| self.value_decoding().apply(value.of(&html), self.profile));
                self.write_attribute_value(
                    text.as_deref().map_or(AttributeValue::True, AttributeValue::Text),
                    written,
                    out,
                )?;
            }
        }
        Ok(())
    }

    /// Returns false for a name that comes out the same as an earlier one, and is left out.
    #[inline(always)]
    fn write_attribute_name(
        self,
        name: &[u8],
        written: &mut WrittenAttributes,
        out: &mut Vec<u8>,
    ) -> Outcome<bool> {
        if !self.profile.serializes_faithfully {
            out.push(b' ');
            out.extend_from_slice(name);
            return Ok(true);
        }
        let name: Cow<[u8]> =
            if is_utf8(name) { name.into() } else { wordpress::scrub_utf8(name)?.to_vec().into() };
        if written.names.insert(&name).is_some() {
            return Ok(false);
        }
        // This name would otherwise read as the value of the one before.
        if written.last_has_no_value && name.starts_with(b"=") {
            out.extend_from_slice(b"=\"\"");
        }
        out.push(b' ');
        out.extend(name.iter().map(|&byte| if byte == b' ' { b':' } else { byte }));
        Ok(true)
    }

    #[inline(always)]
    fn write_attribute_value(
        self,
        value: AttributeValue,
        written: &mut WrittenAttributes,
        out: &mut Vec<u8>,
    ) -> Outcome<()> {
        written.last_has_no_value = matches!(value, AttributeValue::True);
        if let AttributeValue::Text(text) = value {
            out.extend_from_slice(b"=\"");
            self.write_escaped(text, out)?;
            out.push(b'"');
        }
        Ok(())
    }
}
