//! Writing markup or text so that it stays inside the element that it is meant for.

use std::borrow::Cow;

use super::EditError;
use super::output::Output;
use super::start_tag::Value;
use crate::edit::inline::{Language, escape_raw_text};
use crate::tag::Tag;
use crate::text;
use crate::tokenizer;
use crate::tree::Node;

/// Something to insert.
#[derive(Clone, Copy, Debug)]
pub enum Content<'a> {
    Html(&'a [u8]),
    Text(&'a [u8]),
}

impl<'a> Content<'a> {
    /// As it is written between tags.
    pub(super) fn markup(self) -> Cow<'a, [u8]> {
        match self {
            Content::Html(html) => html.into(),
            Content::Text(text) => escape_text(text).into(),
        }
    }
}

/// How an element's content is tokenized.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Model {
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

    /// Puts pieces of content together, so that the end of one does not change the next.
    pub fn join(self, pieces: [&[u8]; 3]) -> Vec<u8> {
        if let Model::Raw(..) = self {
            return pieces.concat();
        }
        let mut joined = Output::default();
        pieces.into_iter().for_each(|piece| joined.insert(piece));
        std::mem::take(joined.verbatim())
    }

    /// An element's whole content, escaped if pieces that were harmless alone have joined up.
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

/// Whether markup inside this element is text.
pub(super) fn holds_text(node: Node) -> bool {
    node.is_html() && (tokenizer::holds_raw_text(node.tag) || node.tag == Tag::Plaintext)
}

/// Whether the text in this element is for reading. That of `<svg><style>` is CSS, although it is
/// tokenized like any other.
pub(super) fn holds_prose(node: Node) -> bool {
    !holds_text(node) && !matches!(node.tag, Tag::Script | Tag::Style)
}

/// Whether the parser drops a line break that follows this element's start tag.
pub(super) fn drops_newline(node: Node) -> bool {
    matches!(node.tag, Tag::Pre | Tag::Listing | Tag::Textarea) && node.is_html()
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
