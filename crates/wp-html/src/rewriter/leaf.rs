//! Text or a comment, as its visitor sees it.

use std::borrow::Cow;
use std::ops::Range;

use super::content::Model;
use super::edits::{Fate, Surroundings, prefix};
use super::frames::Slot;
use super::{Ancestry, Content, EditError, Pass};
use crate::dialect::STANDARD;
use crate::edit::inline::{closes_comment_abruptly, has_comment_closer};
use crate::token::{Kind, Namespace};
use crate::tree::Lexeme;
use crate::wordpress::blocks::BlockComment;

#[derive(Default)]
pub(super) struct LeafEdits {
    pub parent: Slot,
    pub namespace: Namespace,
    pub around: Surroundings,
    /// The new text, and the markup that takes the token's place for it.
    pub text: Option<(Vec<u8>, Vec<u8>)>,
}

pub struct Leaf<'a>(pub(super) &'a mut Pass);

impl Leaf<'_> {
    fn lexeme(&self) -> &Lexeme {
        self.0.current.lexeme.as_ref().expect("a leaf comes from a token")
    }

    /// Decoded, and as the last [`Leaf::set_text`] left it.
    pub fn text(&self) -> Cow<'_, [u8]> {
        if let Some((text, _)) = &self.0.leaf.text {
            return text.into();
        }
        let raw = self.lexeme().token.text.of(&self.0.input.buffer);
        self.lexeme().decoding(self.0.leaf.namespace).apply(raw, STANDARD)
    }

    /// The block delimiter that the comment was in the input.
    pub fn block(&self) -> Option<BlockComment<'_>> {
        BlockComment::parse_text(self.lexeme().token.text.of(&self.0.input.buffer))
    }

    /// Where it is in the whole input.
    pub fn offsets(&self) -> Range<u64> {
        let span = self.lexeme().token.span;
        self.0.input.offset(span.start)..self.0.input.offset(span.end)
    }

    pub fn ancestry(&self) -> Ancestry<'_> {
        Ancestry::new(self.0, self.0.leaf.parent)
    }

    pub fn is_removed(&self) -> bool {
        self.0.leaf.around.is_replaced()
    }

    fn model(&self) -> Model {
        let parent = &self.0.frames[self.0.leaf.parent];
        let tag = parent.start_tag(&self.0.input.buffer);
        let attribute =
            |name: &[u8]| tag.entries().find(|(it, _)| **it == *name).map(|(_, value)| value);
        Model::of(parent.node, attribute)
    }

    /// Says whether it was taken, which it is unless the leaf is removed.
    pub fn set_text(&mut self, text: &[u8]) -> Result<bool, EditError> {
        let markup = match self.lexeme().token.kind {
            Kind::Text => self.model().encode(Content::Text(text))?.into_owned(),
            _ if has_comment_closer(text) || closes_comment_abruptly(text) => {
                return Err(EditError::EndsComment);
            }
            _ => [b"<!--", text, b"-->"].concat(),
        };
        if *self.text() != *text {
            self.0.leaf.text = Some((text.to_vec(), markup));
        }
        Ok(!self.is_removed())
    }

    pub fn before(&mut self, content: Content) -> Result<(), EditError> {
        let bytes = self.model().encode(content)?;
        self.0.leaf.around.before.extend_from_slice(&bytes);
        Ok(())
    }

    pub fn after(&mut self, content: Content) -> Result<(), EditError> {
        let bytes = self.model().encode(content)?;
        prefix(&mut self.0.leaf.around.after, &bytes);
        Ok(())
    }

    pub fn replace(&mut self, content: Content) -> Result<(), EditError> {
        self.0.leaf.around.fate = Fate::Replaced(self.model().encode(content)?.into());
        Ok(())
    }
}

impl Pass {
    pub(super) fn conclude_leaf(&mut self) {
        if self.leaf.around.is_empty() && self.leaf.text.is_none() {
            return self.pass_token();
        }
        let model = Leaf(self).model();
        self.spell_events(self.current.event, None);
        let Surroundings { before, after, fate } = &self.leaf.around;
        let own = match (fate, &self.leaf.text) {
            (Fate::Replaced(markup), _) | (_, Some((_, markup))) => markup,
            _ => &self.input.buffer[self.current.here..self.input.at],
        };
        match model {
            Model::Raw(..) => self.output.insert(&model.seal([before, own, after].concat())),
            _ => [before, own, after].into_iter().for_each(|piece| self.output.insert(piece)),
        }
        self.skip_token();
    }
}
