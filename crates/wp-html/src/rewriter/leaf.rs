//! Text or a comment, as its visitor sees it.

use std::borrow::Cow;
use std::ops::Range;

use memchr::memchr2;
use memchr::memmem::find;

use super::content::Model;
use super::edits::{Fate, LeafEdits, Surroundings};
use super::spelling::Spelling;
use super::{Ancestry, Content, EditError, Pass};
use crate::dialect::STANDARD;
use crate::text::Decoding;
use crate::token::Kind;
use crate::tree::Lexeme;
use crate::wordpress::blocks::BlockComment;

pub struct Leaf<'a>(pub(super) &'a mut Pass);

impl Leaf<'_> {
    fn lexeme(&self) -> &Lexeme {
        self.0.current.lexeme.as_ref().expect("a leaf comes from a token")
    }

    /// Decoded, and as the last [`Leaf::set_text`] left it.
    pub fn text(&self) -> Cow<'_, [u8]> {
        let decoding = self.lexeme().decoding(self.0.leaf.namespace);
        match (self.changed_block(), &self.0.leaf.text) {
            (Some(text), _) => decoding.apply(&text, STANDARD).into_owned().into(),
            (_, Some(text)) => text.into(),
            _ => decoding.apply(self.lexeme().token.text.of(&self.0.input.buffer), STANDARD),
        }
    }

    fn changed_block(&self) -> Option<Vec<u8>> {
        self.0.leaf.block.as_ref().filter(|block| block.is_changed).map(|block| block.text())
    }

    /// A comment's text as it now is, not decoded.
    pub(super) fn source_text(&self) -> Cow<'_, [u8]> {
        let own = self.lexeme().token.text.of(&self.0.input.buffer);
        let unchanged = || self.0.leaf.text.as_deref().unwrap_or(own).into();
        self.changed_block().map_or_else(unchanged, Cow::Owned)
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

    fn model(&mut self) -> Model {
        let Pass { leaf, frames, input, .. } = &mut *self.0;
        *leaf.model.get_or_insert_with(|| {
            let tag = frames[leaf.parent].start_tag(&input.buffer);
            let attribute =
                |name: &[u8]| tag.entries().find(|(it, _)| **it == *name).map(|(_, value)| value);
            Model::of(frames[leaf.parent].node, attribute)
        })
    }

    fn encode<'a>(&mut self, content: Content<'a>) -> Result<Cow<'a, [u8]>, EditError> {
        let model = self.model();
        self.0.encode(self.0.leaf.parent, model, content)
    }

    /// Says whether it was taken, which it is unless the leaf is removed.
    pub fn set_text(&mut self, text: &[u8]) -> Result<bool, EditError> {
        if *self.text() != *text {
            match self.lexeme().token.kind {
                Kind::Text => drop(self.encode(Content::Text(text))?),
                _ => self.0.check_comment(text)?,
            }
            let leaf = &mut self.0.leaf;
            leaf.wrappers = leaf.wrappers.take().map(|wrappers| wrappers.moved_to(text).into());
            (leaf.text, leaf.block) = (Some(text.to_vec()), None);
        }
        Ok(!self.is_removed())
    }

    pub fn before(&mut self, content: Content) -> Result<(), EditError> {
        let bytes = self.encode(content)?;
        self.0.leaf.around.before.extend_from_slice(&bytes);
        Ok(())
    }

    pub fn after(&mut self, content: Content) -> Result<(), EditError> {
        let bytes = self.encode(content)?;
        self.0.leaf.around.after.prepend(&bytes);
        Ok(())
    }

    pub fn replace(&mut self, content: Content) -> Result<(), EditError> {
        self.0.leaf.around.fate = Fate::Replaced(self.encode(content)?.into());
        Ok(())
    }

    /// What takes the token's place, unless it stays as it is or is replaced.
    fn changed_markup(&mut self) -> Result<Option<Vec<u8>>, EditError> {
        if self.is_removed() {
            return Ok(None);
        }
        if let Some(text) = self.changed_block() {
            return Ok(Some([b"<!--", &text[..], b"-->"].concat()));
        }
        let Some(wrappers) = self.0.leaf.wrappers.take().filter(|it| !it.is_empty()) else {
            return self.0.leaf.text.take().map(|text| self.markup_for(&text)).transpose();
        };
        let (lexeme, text) = (*self.lexeme(), self.text().into_owned());
        Ok(Some(match lexeme.token.text == lexeme.token.span {
            true => {
                wrappers.apply(&self.markup_for(&text)?, *lexeme.decoding(self.0.leaf.namespace))
            }
            // No tag can stand in a CDATA section.
            false => wrappers.apply(&Content::Text(&text).markup(), Decoding::ESCAPABLE),
        }))
    }

    /// What takes the token's place for a new text. The unchanged parts keep their bytes.
    fn markup_for(&mut self, text: &[u8]) -> Result<Vec<u8>, EditError> {
        let (model, lexeme) = (self.model(), *self.lexeme());
        let source = lexeme.token.text.of(&self.0.input.buffer);
        let old = Spelling::new(source, *lexeme.decoding(self.0.leaf.namespace));
        let is_cdata = lexeme.token.text != lexeme.token.span;
        let fits_in_cdata = || memchr2(b'<', b'\r', text).is_none() && find(text, b"]]>").is_none();
        Ok(match (lexeme.token.kind, model) {
            (Kind::Comment(_), _) => [b"<!--", &old.respell(text)[..], b"-->"].concat(),
            (_, Model::Raw(..)) => {
                old.respell(&model.encode(Content::Text(text), self.0.is_in_noscript())?)
            }
            _ if !is_cdata => old.respell(text),
            _ if fits_in_cdata() => [b"<![CDATA[", &old.respell(text)[..], b"]]>"].concat(),
            _ => Content::Text(text).markup().into_owned(),
        })
    }
}

impl Pass {
    pub(super) fn conclude_leaf(&mut self) -> Result<(), EditError> {
        let LeafEdits { text, wrappers, block, .. } = &self.leaf;
        let may_have_changed = text.is_some() || wrappers.is_some() || block.is_some();
        let markup = if may_have_changed { Leaf(self).changed_markup()? } else { None };
        if self.leaf.around.is_empty() && markup.is_none() {
            self.pass_token();
            return Ok(());
        }
        let model = Leaf(self).model();
        self.spell_events(self.current.event, None);
        let Surroundings { before, after, fate } = &self.leaf.around;
        let own = match (fate, &markup) {
            (Fate::Replaced(markup), _) | (_, Some(markup)) => markup,
            _ => &self.input.buffer[self.current.here..self.input.at],
        };
        let pieces: [&[u8]; 3] = [before, own, after];
        match model {
            Model::Raw(..) => {
                self.output.insert(&model.seal(pieces.concat(), self.is_in_noscript())?)
            }
            _ => pieces.into_iter().for_each(|piece| self.output.insert(piece)),
        }
        self.skip_token();
        Ok(())
    }
}
