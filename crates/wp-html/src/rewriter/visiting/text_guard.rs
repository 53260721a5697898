//! Keeps text from becoming markup where a parser of the output reads its place differently.
//!
//! Comments and raw text are safe only as long as the parser takes them for that. It may not, for
//! two reasons. With scripting on, `</noscript>` ends a NOSCRIPT from anywhere inside it. And if
//! the FOREIGNOBJECT of `<svg><foreignObject><style>` is unwrapped, tags in the STYLE become tags.

use std::borrow::Cow;

use memchr::memchr2;

use crate::edit::inline::{closes_comment_abruptly, has_comment_closer, noscript_closers};
use crate::rewriter::edits::{Content, Model};
use crate::rewriter::error::EditError;
use crate::rewriter::reading::{Reader, Slot, Turn};
use crate::tag::Tag;
use crate::tokenizer::holds_raw_text;

#[derive(Default)]
pub struct TextGuard {
    /// Whether an edit has changed how later tags are read.
    is_displaced: bool,
    /// How many elements had opened when text was last written that relies on its place.
    relied_on_at: Option<Turn>,
}

impl TextGuard {
    /// The bytes to write for `content` inside that element.
    pub fn encode<'a>(
        &mut self,
        reader: &Reader,
        parent: Slot,
        model: Model,
        content: Content<'a>,
    ) -> Result<Cow<'a, [u8]>, EditError> {
        let bytes = model.encode(content, reader.is_in_noscript())?;
        let tag = reader[parent].node.tag;
        let is_raw_in_html = tag == Tag::Plaintext
            || (holds_raw_text(tag) && !matches!(tag, Tag::Title | Tag::Textarea));
        if is_raw_in_html {
            self.rely_on_place(reader, &bytes)?;
        }
        Ok(bytes)
    }

    pub fn check_comment(&mut self, reader: &Reader, text: &[u8]) -> Result<(), EditError> {
        if has_comment_closer(text) || closes_comment_abruptly(text) {
            Err(EditError::EndsComment)
        } else if reader.is_in_noscript() && noscript_closers(text).next().is_some() {
            Err(EditError::EndsNoscript)
        } else {
            self.rely_on_place(reader, text)
        }
    }

    fn rely_on_place(&mut self, reader: &Reader, bytes: &[u8]) -> Result<(), EditError> {
        match memchr2(b'<', b'&', bytes) {
            Some(_) if self.is_displaced => return Err(EditError::Displaced),
            Some(_) => self.relied_on_at = Some(reader.last_turn()),
            None => {}
        }
        Ok(())
    }

    /// Asks to change how the input is read from the element of that turn on. It is too late if
    /// text that has been written since relies on it.
    pub fn displace(&mut self, from: Turn) -> bool {
        let is_free = self.relied_on_at.is_none_or(|turn| turn < from);
        self.is_displaced |= is_free;
        is_free
    }
}

/// Whether the element's tags decide how the tags inside it are read, as those of SVG do.
pub fn sets_context(reader: &Reader, slot: Slot) -> bool {
    let (node, parent) = (reader[slot].node, reader[reader[slot].parent].node);
    node.content_namespace() != parent.content_namespace()
        || node.is(Tag::Frameset)
        || (node.tag == Tag::AnnotationXml && !node.is_html())
}

/// Whether no element around this place has a say in how tags are read: no SVG, no NOSCRIPT.
pub fn is_plain_html(reader: &Reader, parent: Slot) -> bool {
    let mut lineage = reader.lineage(parent).inspect(|_| reader.effort().revisit_elements(1));
    !reader.is_in_noscript() && lineage.all(|it| it.node.is_html() && !it.node.is(Tag::Frameset))
}
