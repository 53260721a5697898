//! Writing tokens back as normalized HTML.

use wp_html::bytes::{REPLACEMENT_CHARACTER, is_utf8};
use wp_html::tag::Tag;
use wp_html::text::{Decoding, escape_with, replace_bytes};
use wp_html::token::Namespace;
use wp_html::tokenizer::holds_raw_text;
use zend::{Class, Outcome, Str, Value, call_function, literal, throw};

use super::{HtmlProcessor, doctype, factories};
use crate::html_api::class_info::ClassInfo;
use crate::html_api::dispatch::{Method, MethodSet};
use crate::html_api::properties::ParserState;
use crate::html_api::{arguments, names, wordpress};

const TEXT_GETTERS: MethodSet = MethodSet::of(&[Method::GetTokenType, Method::GetModifiableText]);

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
        let mut out = Vec::with_capacity(self.document()?.len() + 64);
        while self.this().next_token()? {
            match self.overrides(Method::SerializeToken) {
                true => out.extend_from_slice(&self.this().serialize_token()?),
                false => self.write_token(&mut out)?,
            }
        }
        match self.this().get_last_error()? {
            Some(error) => {
                refuse(&format!("The parser stopped early: {}.", String::from_utf8_lossy(&error)))
            }
            None => Ok(Some(Str::new(&out))),
        }
    }

    pub fn serialize_token(self) -> Outcome<Str> {
        let mut out = Vec::with_capacity(128);
        self.write_token(&mut out)?;
        Ok(Str::new(&out))
    }

    fn write_token(self, out: &mut Vec<u8>) -> Outcome<()> {
        let this = self.this();
        let write_if_valid = |bytes: &[u8], len| self.write_valid_text(&bytes[..len], out);
        if !self.overrides_any(TEXT_GETTERS) && self.with_plain_text(write_if_valid) == Some(true) {
            return Ok(());
        }
        match &*this.get_token_type()?.unwrap_or_default() {
            b"#tag" => self.write_tag(out)?,
            b"#text" => self.write_escaped(&this.get_modifiable_text()?, out)?,
            b"#comment" | b"#funky-comment" => {
                write(out, [b"<!--", &this.get_full_comment_text()?.unwrap_or_default(), b"-->"])
            }
            b"#cdata-section" => write(out, [b"<![CDATA[", &this.get_modifiable_text()?, b"]]>"]),
            b"#processing-instruction" => {
                write(
                    out,
                    [
                        b"<?",
                        &this.get_tag()?.unwrap_or_default(),
                        b" ",
                        &this.get_modifiable_text()?,
                        b"?>",
                    ],
                );
            }
            b"#doctype" => this
                .get_doctype_info()?
                .as_object()
                .map_or(Ok(()), |info| doctype::serialize(info, out))?,
            _ => {}
        }
        Ok(())
    }

    fn write_tag(self, out: &mut Vec<u8>) -> Outcome<()> {
        let (this, is_faithful, start) =
            (self.this(), self.profile.serializes_faithfully, out.len());
        let tag_name = this.get_tag()?;
        let in_html = self.namespace()? == Some(Namespace::Html);
        let name = match in_html {
            true if !is_faithful => Str::new(
                &Decoding::NAME.apply(&arguments::text(&tag_name.clone().into())?, self.profile),
            ),
            true => arguments::text(&tag_name.clone().into())?,
            false => this.get_qualified_tag_name()?.unwrap_or_default(),
        };
        let write_name = |opener: &[u8], out: &mut Vec<u8>| {
            out.extend_from_slice(opener);
            out.extend(
                name.iter().map(|byte| if in_html { byte.to_ascii_lowercase() } else { *byte }),
            );
        };
        if this.is_tag_closer()? {
            write_name(b"</", out);
            out.push(b'>');
            return Ok(());
        }
        write_name(b"<", out);
        let name_end = out.len();
        if !self.write_attributes(in_html, out)? {
            out.push(b'>');
            return Ok(());
        }
        if !is_faithful && out.len() > name_end && out[start..].contains(&0) {
            let tag = out.split_off(start);
            Decoding::NAME.append(&tag, self.profile, out);
        }
        out.extend_from_slice(if !in_html && this.has_self_closing_flag()? {
            b" />"
        } else {
            b">"
        });

        let tag = tag_name.map_or(Tag::Other, |name| names::tag_named(&name));
        let drops_newline =
            matches!(tag, Tag::Listing | Tag::Pre | Tag::Textarea) && (in_html || !is_faithful);
        if drops_newline && self.profile.serializes_leading_newline {
            out.push(b'\n');
        }
        if in_html && holds_raw_text(tag) {
            let text = this.get_modifiable_text()?;
            match tag {
                Tag::Iframe | Tag::Noembed | Tag::Noframes if !is_faithful => {}
                Tag::Xmp if !is_faithful => self.write_escaped(&text, out)?,
                Tag::Textarea | Tag::Title => self.write_escaped(&text, out)?,
                _ => out.extend_from_slice(&text),
            }
            write_name(b"</", out);
            out.push(b'>');
        }
        Ok(())
    }

    pub(super) fn write_escaped(self, text: &[u8], out: &mut Vec<u8>) -> Outcome<()> {
        if !self.write_valid_text(text, out) {
            // PHP has its own idea of how many bytes one U+FFFD replaces.
            const QUOTES_SUBSTITUTE_HTML5: isize = 3 | 8 | 48;
            let arguments = [text.into(), QUOTES_SUBSTITUTE_HTML5.into(), literal!("UTF-8").into()];
            let escaped = call_function("htmlspecialchars", &arguments)?.cast_to_str()?;
            replace_bytes(&escaped, out, |byte| self.escaped_control(byte));
        }
        Ok(())
    }

    /// Returns false, and writes nothing, if the text is not UTF-8.
    #[inline]
    fn write_valid_text(self, text: &[u8], out: &mut Vec<u8>) -> bool {
        is_utf8(text).then(|| escape_with(text, out, |byte| self.escaped_control(byte))).is_some()
    }

    #[inline(always)]
    fn escaped_control(self, byte: u8) -> Option<&'static [u8]> {
        match byte {
            b'\r' if self.profile.serializes_faithfully => Some(b"&#xD;"),
            0 if self.profile.serializes_faithfully => Some(REPLACEMENT_CHARACTER),
            _ => None,
        }
    }
}

#[inline(always)]
fn write<const N: usize>(out: &mut Vec<u8>, parts: [&[u8]; N]) {
    parts.into_iter().for_each(|part| out.extend_from_slice(part));
}
