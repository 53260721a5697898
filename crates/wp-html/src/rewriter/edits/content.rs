//! Writing markup or text so that it stays inside the element that it is meant for.

use std::borrow::Cow;

use crate::edit::inline::{Language, escape_raw_text};
use crate::rewriter::error::EditError;
use crate::rewriter::kinds::holds_text;
use crate::rewriter::start_tag::Value;
use crate::tag::Tag;
use crate::text;
use crate::tree::Node;

/// Something to insert.
#[derive(Clone, Copy, Debug)]
pub enum Content<'a> {
    Html(&'a [u8]),
    Text(&'a [u8]),
}

impl<'a> Content<'a> {
    /// As it is written between tags.
    pub(in crate::rewriter) fn markup(self) -> Cow<'a, [u8]> {
        match self {
            Content::Html(html) => html.into(),
            Content::Text(text) => escape_text(text).into(),
        }
    }
}

/// How an element's content is tokenized.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    Markup,
    /// TITLE and TEXTAREA: text with character references.
    Escapable,
    /// SCRIPT, STYLE and the like: text without them.
    Raw(Tag, Language),
}

impl Model {
    /// `attribute` is asked only about a SCRIPT.
    pub fn of<'a>(node: Node, attribute: impl Fn(&[u8]) -> Option<Value<'a>>) -> Model {
        match node.tag {
            _ if !holds_text(node) => Model::Markup,
            Tag::Title | Tag::Textarea => Model::Escapable,
            Tag::Style => Model::Raw(Tag::Style, Language::Css),
            Tag::Script => {
                let (mime, language) = (attribute(b"type"), attribute(b"language"));
                let (mime, language) = (mime.as_ref(), language.as_ref());
                let language =
                    Language::of_script(mime.map(Value::text), language.map(Value::text));
                Model::Raw(Tag::Script, language)
            }
            tag => Model::Raw(tag, Language::Unknown),
        }
    }

    /// The bytes to write inside the element. Raw text must then be [sealed](Model::seal).
    pub fn encode(
        self,
        content: Content<'_>,
        is_in_noscript: bool,
    ) -> Result<Cow<'_, [u8]>, EditError> {
        match (self, content) {
            (Model::Escapable, Content::Html(html)) => Ok(with_references(html, b"<").into()),
            (Model::Markup | Model::Escapable, _) => Ok(content.markup()),
            (Model::Raw(tag, language), Content::Html(text) | Content::Text(text)) => {
                // Where an escape costs nothing, the output may safely go into a NOSCRIPT later.
                let hides_noscript = is_in_noscript || language != Language::Unknown;
                escape_raw_text(text, tag, language, hides_noscript).ok_or(EditError::Unescapable)
            }
        }
    }

    /// An element's whole content, escaped if `</scr` and `ipt>` or the like have joined up.
    pub fn seal(self, content: Vec<u8>, is_in_noscript: bool) -> Result<Vec<u8>, EditError> {
        let Model::Raw(tag, language) = self else { return Ok(content) };
        if escape_raw_text(&content, tag, Language::Unknown, is_in_noscript).is_some() {
            return Ok(content);
        }
        let escaped = escape_raw_text(&content, tag, language, is_in_noscript);
        escaped.map(Cow::into_owned).ok_or(EditError::Unescapable)
    }

    /// An element's content, written so that it means the same outside the element.
    pub fn as_markup(self, content: Vec<u8>) -> Vec<u8> {
        match self {
            Model::Markup => content,
            Model::Escapable => with_references(&content, b"<"),
            Model::Raw(..) => with_references(&content, b"&<"),
        }
    }
}

/// Text as it is written between tags. A parser would read a bare CR as a line feed.
pub(super) fn escape_text(text: &[u8]) -> Vec<u8> {
    with_references(text, b"&<>\r")
}

fn with_references(text: &[u8], bytes: &[u8]) -> Vec<u8> {
    let mut out = Vec::with_capacity(text.len());
    text::replace_bytes(text, &mut out, |byte| {
        let reference = if byte == b'\r' { Some(&b"&#13;"[..]) } else { text::escaped(byte) };
        reference.filter(|_| bytes.contains(&byte))
    });
    out
}
