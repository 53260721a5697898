//! Keeps text from becoming markup where a parser of the output reads its place differently.
//!
//! Comments and raw text are safe only as long as the parser takes them for that. It may not, for
//! two reasons. With scripting on, `</noscript>` ends a NOSCRIPT from anywhere inside it. And
//! without the tags of an SVG or the like, the same STYLE can be an element of another kind.

use std::borrow::Cow;

use memchr::memchr2;

use super::content::Model;
use super::frames::Slot;
use super::{Content, EditError, Pass};
use crate::edit::inline::{closes_comment_abruptly, has_comment_closer, noscript_closers};
use crate::tag::Tag;
use crate::tokenizer::holds_raw_text;

impl Pass {
    pub(super) fn is_in_noscript(&self) -> bool {
        self.guard.open_noscripts > 0
    }

    /// The bytes to write for `content` inside that element.
    pub(super) fn encode<'a>(
        &mut self,
        parent: Slot,
        model: Model,
        content: Content<'a>,
    ) -> Result<Cow<'a, [u8]>, EditError> {
        let bytes = model.encode(content, self.is_in_noscript())?;
        let tag = self.frames[parent].node.tag;
        let is_raw_in_html = tag == Tag::Plaintext
            || (holds_raw_text(tag) && !matches!(tag, Tag::Title | Tag::Textarea));
        if is_raw_in_html {
            self.rely_on_place(&bytes)?;
        }
        Ok(bytes)
    }

    pub(super) fn check_comment(&mut self, text: &[u8]) -> Result<(), EditError> {
        if has_comment_closer(text) || closes_comment_abruptly(text) {
            Err(EditError::EndsComment)
        } else if self.is_in_noscript() && noscript_closers(text).next().is_some() {
            Err(EditError::EndsNoscript)
        } else {
            self.rely_on_place(text)
        }
    }

    fn rely_on_place(&mut self, bytes: &[u8]) -> Result<(), EditError> {
        match memchr2(b'<', b'&', bytes) {
            Some(_) if self.guard.is_displaced => return Err(EditError::Displaced),
            Some(_) => self.guard.relied_on_at = Some(self.log.turns),
            None => {}
        }
        Ok(())
    }

    /// Whether the element's tags decide how the tags inside it are read.
    pub(super) fn sets_context(&self, slot: Slot) -> bool {
        let (node, parent) = (self.frames[slot].node, self.frames[self.frames[slot].parent].node);
        node.content_namespace() != parent.content_namespace()
            || node.is(Tag::Frameset)
            || (node.tag == Tag::AnnotationXml && !node.is_html())
    }

    /// Asks to change how the element's content is read. It is too late if text relies on that.
    pub(super) fn displace(&mut self, slot: Slot) -> bool {
        let is_free = self.guard.relied_on_at.is_none_or(|turn| turn < self.frames[slot].turn);
        self.guard.is_displaced |= is_free;
        is_free
    }
}
