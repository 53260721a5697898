//! `serialize()` and `serialize_token()`: hands what the getters say to a [`Serializer`].

use wp_html::tag::Tag;
use wp_html::token::Namespace;
use wp_html::tokenizer::holds_raw_text;
use wp_html::wordpress::serialize::{AttributeValue, Mender, Serializer, StartTag, TagName};
use zend::{Class, Outcome, Str, Thrown, Value, call_function, literal, throw};

use super::{HtmlProcessor, doctype, factories};
use crate::html_api::class_info::ClassInfo;
use crate::html_api::method::{Method, MethodSet};
use crate::html_api::properties::ParserState;
use crate::html_api::{arguments, names, wordpress};

const TEXT_GETTERS: MethodSet = MethodSet::of(&[Method::GetTokenType, Method::GetModifiableText]);
const ATTRIBUTE_GETTERS: MethodSet = MethodSet::of(&[
    Method::GetAttribute,
    Method::GetAttributeNames,
    Method::GetQualifiedAttributeName,
]);

struct Php;

impl Mender for Php {
    type Error = Thrown;

    #[cold]
    fn escape(text: &[u8]) -> Outcome<Vec<u8>> {
        const QUOTES_SUBSTITUTE_HTML5: isize = 3 | 8 | 48;
        let arguments = [text.into(), QUOTES_SUBSTITUTE_HTML5.into(), literal!("UTF-8").into()];
        Ok(call_function("htmlspecialchars", &arguments)?.cast_to_str()?.to_vec())
    }

    #[cold]
    fn scrub(name: &[u8]) -> Outcome<Vec<u8>> {
        Ok(wordpress::scrub_utf8(name)?.to_vec())
    }
}

pub fn normalize(class: Class, html: Str) -> Outcome<Value> {
    let processor = match ClassInfo::of(class).is_plain {
        true => factories::fragment(class, &html.into())?.into(),
        false => class.call_static("create_fragment", &[html.into()])?,
    };
    processor
        .as_object()
        .ok_or_else(|| throw("Error", "create_fragment() gave no processor"))?
        .call("serialize", &[])
}

impl HtmlProcessor<'_> {
    pub(super) fn serialize(self) -> Outcome<Option<Str>> {
        let refuse =
            |message: &str| wordpress::warn("WP_HTML_Processor::serialize", message).map(|()| None);
        if self.parser_state() != ParserState::Ready {
            return refuse("Only a processor that has not moved yet can be serialized.");
        }
        let mut out = Serializer::new(self.profile, self.document()?.len() + 64);
        while self.this().next_token()? {
            zend::enforce_limits();
            match self.overrides(Method::SerializeToken) {
                true => out.markup([&self.this().serialize_token()?]),
                false => self.write_token(&mut out)?,
            }
        }
        match self.this().get_last_error()? {
            Some(error) => {
                refuse(&format!("The parser stopped early: {}.", String::from_utf8_lossy(&error)))
            }
            None => Ok(Some(Str::new(out.html()))),
        }
    }

    pub fn serialize_token(self) -> Outcome<Str> {
        let mut out = Serializer::new(self.profile, 128);
        self.write_token(&mut out)?;
        Ok(Str::new(out.html()))
    }

    fn write_token(self, out: &mut Serializer) -> Outcome<()> {
        let this = self.this();
        let write_if_valid = |bytes: &[u8], len| out.valid_text(&bytes[..len]);
        if !self.overrides_any(TEXT_GETTERS) && self.with_plain_text(write_if_valid) == Some(true) {
            return Ok(());
        }
        match &*this.get_token_type()?.unwrap_or_default() {
            b"#tag" => self.write_tag(out)?,
            b"#text" => out.text::<Php>(&this.get_modifiable_text()?)?,
            b"#comment" | b"#funky-comment" => {
                out.comment(&this.get_full_comment_text()?.unwrap_or_default());
            }
            b"#cdata-section" => out.cdata(&this.get_modifiable_text()?),
            b"#processing-instruction" => {
                out.instruction(&this.get_tag()?.unwrap_or_default(), &this.get_modifiable_text()?);
            }
            b"#doctype" => {
                if let Some(info) = this.get_doctype_info()?.as_object() {
                    doctype::serialize(info, out)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn write_tag(self, out: &mut Serializer) -> Outcome<()> {
        let this = self.this();
        let tag_name = this.get_tag()?;
        let in_html = self.namespace()? == Some(Namespace::Html);
        let spelling = match in_html {
            true => arguments::text(&tag_name.clone().into())?,
            false => this.get_qualified_tag_name()?.unwrap_or_default(),
        };
        let name = TagName { spelling: &spelling, in_html };
        if this.is_tag_closer()? {
            out.end_tag(name);
            return Ok(());
        }
        let mut start_tag = out.begin_start_tag(name);
        if !self.write_attributes(in_html, &mut start_tag, out)? {
            out.markup([b">"]);
            return Ok(());
        }
        let tag = tag_name.map_or(Tag::Other, |name| names::tag_named(&name));
        out.finish_start_tag(&start_tag, tag, in_html, !in_html && this.has_self_closing_flag()?);
        if in_html && holds_raw_text(tag) {
            out.raw_text::<Php>(tag, &this.get_modifiable_text()?)?;
            out.end_tag(name);
        }
        Ok(())
    }

    /// Returns false if the token has no list of attributes, not even an empty one.
    fn write_attributes(
        self,
        in_html: bool,
        tag: &mut StartTag,
        out: &mut Serializer,
    ) -> Outcome<bool> {
        let is_unedited = !self.edits.need_settling.get() && !self.overrides_any(ATTRIBUTE_GETTERS);
        if in_html && is_unedited && self.tree.virtual_event().is_none() && self.is_on_start_tag() {
            // This is what the getters would give, without a PHP value for each name and value.
            let name_end = self.cursor.token.get().map_or(0, |token| token.name.end);
            out.source_attributes::<Php>(tag, &self.scanned_document(), name_end)?;
            return Ok(true);
        }
        let this = self.this();
        let Ok(names) = this.get_attribute_names_with_prefix(&Str::default().into())?.into_array()
        else {
            return Ok(false);
        };
        for name in names.values() {
            let spelling = this.get_qualified_attribute_name(&name)?.unwrap_or_default();
            if out.attribute_name::<Php>(tag, &spelling)? {
                let value = this.get_attribute(&name)?;
                let value = match value.as_str() {
                    Some(text) => AttributeValue::Text(text),
                    None if value.as_bool() == Some(true) => AttributeValue::True,
                    None => AttributeValue::Other,
                };
                out.attribute_value::<Php>(tag, value)?;
            }
        }
        Ok(true)
    }
}
