//! Text or a comment, as its visitor sees it.

use std::borrow::Cow;
use std::ops::Range;

use memchr::memchr2;
use memchr::memmem::find;

use super::ancestry::Ancestry;
use super::text_guard::TextGuard;
use crate::dialect::STANDARD;
use crate::edit::inline::{TagAttribute, start_tag};
use crate::edit::lowercase;
use crate::rewriter::edits::{
    BlockEdits, Content, Fate, LONGEST_PATH, Model, Spelling, Surroundings, Wrappers, checked_tag,
    fits,
};
use crate::rewriter::error::EditError;
use crate::rewriter::kinds::holds_prose;
use crate::rewriter::reading::{Reader, Slot};
use crate::rewriter::visitors::Offer;
use crate::rewriter::writing::Writer;
use crate::safety::has_script_url;
use crate::text::Decoding;
use crate::token::{CommentKind, Kind, Namespace};
use crate::tree::Lexeme;
use crate::wordpress::blocks::BlockComment;

/// What the visitors of one leaf have asked for.
#[derive(Default)]
pub(super) struct LeafEdits {
    parent: Slot,
    namespace: Namespace,
    around: Surroundings,
    text: Option<Vec<u8>>,
    wrappers: Option<Box<Wrappers>>,
    /// If it has been changed, this stands in for the text.
    block: Option<Box<BlockEdits>>,
    /// How the parent's content is tokenized, once an edit has asked.
    model: Option<Model>,
}

impl LeafEdits {
    #[inline]
    pub fn new(parent: Slot, namespace: Namespace) -> LeafEdits {
        LeafEdits { parent, namespace, ..LeafEdits::default() }
    }

    /// Whether its visitors have only looked, as they do at most text.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.text.is_none()
            && self.wrappers.is_none()
            && self.block.is_none()
            && self.around.is_empty()
    }

    /// What visitors are offered, and the element that it stands in.
    #[inline(always)]
    pub fn offer<'a>(&self, reader: &'a Reader) -> (Offer<'a>, Slot) {
        let token = &lexeme(reader).token;
        let offer = match token.kind {
            Kind::Comment(CommentKind::Normal) => {
                Offer::Comment(Some(token.text.of(reader.buffer())))
            }
            Kind::Comment(_) => Offer::Comment(None),
            _ if holds_prose(reader[self.parent].node) => Offer::Text,
            _ => Offer::RawText(reader[self.parent].node.tag),
        };
        (offer, self.parent)
    }
}

#[inline]
fn lexeme(reader: &Reader) -> &Lexeme {
    reader.lexeme().expect("a leaf comes from a token")
}

pub struct Leaf<'a> {
    edits: &'a mut LeafEdits,
    guard: &'a mut TextGuard,
    reader: &'a Reader,
}

/// Reading and editing it as a whole.
impl<'a> Leaf<'a> {
    #[inline]
    pub(super) fn new(
        edits: &'a mut LeafEdits,
        guard: &'a mut TextGuard,
        reader: &'a Reader,
    ) -> Leaf<'a> {
        Leaf { edits, guard, reader }
    }

    fn lexeme(&self) -> &'a Lexeme {
        lexeme(self.reader)
    }

    /// Decoded, and as the last [`Leaf::set_text`] left it.
    pub fn text(&self) -> Cow<'_, [u8]> {
        let decoding = self.lexeme().decoding(self.edits.namespace);
        match (self.changed_block(), &self.edits.text) {
            (Some(text), _) => decoding.apply(&text, STANDARD).into_owned().into(),
            (_, Some(text)) => text.into(),
            _ => decoding.apply(self.lexeme().token.text.of(self.reader.buffer()), STANDARD),
        }
    }

    fn changed_block(&self) -> Option<Vec<u8>> {
        self.edits.block.as_ref().filter(|block| block.is_changed()).map(|block| block.text())
    }

    /// A comment's text as it now is, not decoded.
    fn source_text(&self) -> Cow<'_, [u8]> {
        let own = self.lexeme().token.text.of(self.reader.buffer());
        let unchanged = || self.edits.text.as_deref().unwrap_or(own).into();
        self.changed_block().map_or_else(unchanged, Cow::Owned)
    }

    /// The block delimiter that the comment was in the input.
    pub fn block(&self) -> Option<BlockComment<'_>> {
        BlockComment::parse_text(self.lexeme().token.text.of(self.reader.buffer()))
    }

    /// Where it is in the whole input.
    pub fn offsets(&self) -> Range<u64> {
        let span = self.lexeme().token.span;
        self.reader.offset(span.start)..self.reader.offset(span.end)
    }

    pub fn ancestry(&self) -> Ancestry<'_> {
        Ancestry::new(self.reader, self.edits.parent)
    }

    pub fn is_removed(&self) -> bool {
        self.edits.around.is_replaced()
    }

    fn model(&mut self) -> Model {
        let (reader, parent) = (self.reader, self.edits.parent);
        *self.edits.model.get_or_insert_with(|| {
            let tag = reader.start_tag(parent);
            let attribute =
                |name: &[u8]| tag.entries().find(|(it, _)| **it == *name).map(|(_, value)| value);
            Model::of(reader[parent].node, attribute)
        })
    }

    fn encode<'c>(&mut self, content: Content<'c>) -> Result<Cow<'c, [u8]>, EditError> {
        let model = self.model();
        self.guard.encode(self.reader, self.edits.parent, model, content)
    }

    /// Says whether it was taken, which it is unless the leaf is removed.
    pub fn set_text(&mut self, text: &[u8]) -> Result<bool, EditError> {
        if *self.text() != *text {
            match self.lexeme().token.kind {
                Kind::Text => drop(self.encode(Content::Text(text))?),
                _ => self.guard.check_comment(self.reader, text)?,
            }
            let leaf = &mut *self.edits;
            leaf.wrappers = leaf.wrappers.take().map(|wrappers| wrappers.moved_to(text).into());
            (leaf.text, leaf.block) = (Some(text.to_vec()), None);
        }
        Ok(!self.is_removed())
    }

    pub fn before(&mut self, content: Content) -> Result<(), EditError> {
        let bytes = self.encode(content)?;
        self.edits.around.before.extend_from_slice(&bytes);
        Ok(())
    }

    pub fn after(&mut self, content: Content) -> Result<(), EditError> {
        let bytes = self.encode(content)?;
        self.edits.around.after.prepend(&bytes);
        Ok(())
    }

    pub fn replace(&mut self, content: Content) -> Result<(), EditError> {
        self.edits.around.fate = Fate::Replaced(self.encode(content)?.into());
        Ok(())
    }
}

/// Editing a part: a range of its text, or an attribute of its block delimiter.
impl Leaf<'_> {
    /// Takes offsets in [`Leaf::text`]. Says whether it was taken, which it is not if the range
    /// is empty or overlaps an earlier one, if no such element can stand there, or if a URL would
    /// run a script.
    pub fn wrap(
        &mut self,
        range: Range<usize>,
        name: &[u8],
        attributes: &[TagAttribute],
    ) -> Result<bool, EditError> {
        let (tag, name) = (checked_tag(name)?, name.to_ascii_lowercase());
        let start_tag =
            start_tag(&name, attributes).map_err(|it| EditError::AttributeName(it.to_vec()))?;
        let parent = self.reader[self.edits.parent].node;
        let runs_script = attributes.iter().any(|&(name, value)| {
            value.is_some_and(|value| has_script_url(tag, &lowercase(name), value))
        });
        let is_possible = !self.is_removed() && fits(&name, tag, parent) && !runs_script;
        let wrappers = self.edits.wrappers.take();
        let wrappers = wrappers.unwrap_or_else(|| Wrappers::new(self.text().into()).into());
        let wrappers = self.edits.wrappers.insert(wrappers);
        let is_taken = wrappers.has_room_for(&range)? && is_possible;
        if is_taken {
            wrappers.add(range, &name, start_tag);
        }
        Ok(is_taken)
    }

    /// For an edit at that path of keys.
    fn block_edits(&mut self, path: &[&str]) -> Result<Option<&mut BlockEdits>, EditError> {
        if !(1..=LONGEST_PATH).contains(&path.len()) {
            return Err(EditError::Path(LONGEST_PATH));
        }
        if self.edits.block.is_none() {
            self.edits.block = BlockEdits::parse(&self.source_text()).map(Box::new);
        }
        let is_removed = self.is_removed();
        Ok(self.edits.block.as_deref_mut().filter(|_| !is_removed))
    }

    /// Takes the value as valid JSON. Says whether it was taken, which it is not by a closer, or
    /// where the JSON is not valid or has no place for it.
    pub fn set_block_attribute(&mut self, path: &[&str], json: &[u8]) -> Result<bool, EditError> {
        Ok(self.block_edits(path)?.is_some_and(|edits| edits.set(path, json)))
    }

    /// Says whether there was such a value.
    pub fn remove_block_attribute(&mut self, path: &[&str]) -> Result<bool, EditError> {
        Ok(self.block_edits(path)?.is_some_and(|edits| edits.remove(path)))
    }

    /// The JSON as it now is, or as it was if the comment is no longer a delimiter.
    pub fn block_json(&self) -> Option<Vec<u8>> {
        let text = self.source_text();
        Some(BlockComment::parse_text(&text).or_else(|| self.block())?.json?.to_vec())
    }
}

/// Writing it, when its visitors are done.
impl Leaf<'_> {
    pub(super) fn write(mut self, writer: &mut Writer) -> Result<(), EditError> {
        let markup = self.changed_markup()?;
        if self.edits.around.is_empty() && markup.is_none() {
            writer.pass_token(self.reader);
            return Ok(());
        }
        let model = self.model();
        let pieces = self.pieces(markup.as_deref());
        if let Model::Raw(..) = model {
            let sealed = model.seal(pieces.concat(), self.reader.is_in_noscript())?;
            writer.replace_token(self.reader, &[&sealed]);
        } else {
            writer.replace_token(self.reader, &pieces);
        }
        Ok(())
    }

    /// For a comment that the caller writes itself.
    pub(super) fn with_pieces<T>(
        &mut self,
        write: impl FnOnce([&[u8]; 3]) -> T,
    ) -> Result<T, EditError> {
        let markup = self.changed_markup()?;
        Ok(write(self.pieces(markup.as_deref())))
    }

    /// What goes before it, in its place, and after it.
    fn pieces<'p>(&'p self, changed_markup: Option<&'p [u8]>) -> [&'p [u8]; 3] {
        let Surroundings { before, after, fate } = &self.edits.around;
        let own = match fate {
            Fate::Replaced(markup) => markup,
            _ => changed_markup.unwrap_or(self.lexeme().token.span.of(self.reader.buffer())),
        };
        [before, own, after]
    }

    /// What takes the token's place, unless it stays as it is or is replaced.
    fn changed_markup(&mut self) -> Result<Option<Vec<u8>>, EditError> {
        if self.is_removed() {
            return Ok(None);
        }
        if let Some(text) = self.changed_block() {
            return Ok(Some([b"<!--", &text[..], b"-->"].concat()));
        }
        let Some(wrappers) = self.edits.wrappers.take().filter(|it| !it.is_empty()) else {
            return self.edits.text.take().map(|text| self.markup_for(&text)).transpose();
        };
        let (lexeme, text) = (*self.lexeme(), self.text().into_owned());
        Ok(Some(match lexeme.token.text == lexeme.token.span {
            true => {
                wrappers.apply(&self.markup_for(&text)?, *lexeme.decoding(self.edits.namespace))
            }
            // No tag can stand in a CDATA section.
            false => wrappers.apply(&Content::Text(&text).markup(), Decoding::ESCAPABLE),
        }))
    }

    /// What takes the token's place for a new text. The unchanged parts keep their bytes.
    fn markup_for(&mut self, text: &[u8]) -> Result<Vec<u8>, EditError> {
        let (model, lexeme) = (self.model(), *self.lexeme());
        let source = lexeme.token.text.of(self.reader.buffer());
        let old = Spelling::new(source, *lexeme.decoding(self.edits.namespace));
        let is_cdata = lexeme.token.text != lexeme.token.span;
        let fits_in_cdata = || memchr2(b'<', b'\r', text).is_none() && find(text, b"]]>").is_none();
        Ok(match (lexeme.token.kind, model) {
            (Kind::Comment(_), _) => [b"<!--", &old.respell(text)[..], b"-->"].concat(),
            (_, Model::Raw(..)) => {
                old.respell(&model.encode(Content::Text(text), self.reader.is_in_noscript())?)
            }
            _ if !is_cdata => old.respell(text),
            _ if fits_in_cdata() => [b"<![CDATA[", &old.respell(text)[..], b"]]>"].concat(),
            _ => Content::Text(text).markup().into_owned(),
        })
    }
}
