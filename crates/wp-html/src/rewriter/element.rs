//! An element, as its visitor sees it.

use std::borrow::Cow;

use super::content::Model;
use super::edits::Fate;
use super::effort::PARSING_COST;
use super::frames::{Frame, Origin};
use super::pass::Subject;
use super::renaming::{checked_tag, role_of};
use super::{Ancestry, Content, EditError, Pass, VisitorId, text_content};
use crate::tag::Tag;
use crate::token::Namespace;

const FEW_TAGS: usize = 32;

/// Offsets in the whole input. Where a tag is implied, it is empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Offsets {
    pub start: u64,
    pub content_start: u64,
    /// These two are known at the element's end.
    pub content_end: Option<u64>,
    pub end: Option<u64>,
}

/// Each edit says whether it was taken. It is not where the element has no place for it.
pub struct Element<'a>(pub(super) &'a mut Pass);

impl Element<'_> {
    pub(super) fn frame(&self) -> &Frame {
        &self.0.frames[self.0.element.slot]
    }

    /// The name, in any case.
    pub fn name(&self) -> Cow<'_, [u8]> {
        let own = || self.frame().start_tag(&self.0.input.buffer).name();
        self.0.element.name.as_ref().map_or_else(own, Cow::from)
    }

    pub fn namespace(&self) -> Namespace {
        self.frame().node.namespace
    }

    /// Whether the input has a start tag for it, and it is neither implied nor a copy.
    pub fn has_start_tag(&self) -> bool {
        self.frame().origin == Origin::StartTag
    }

    pub fn is_removed(&self) -> bool {
        self.0.element.around.is_replaced()
    }

    pub fn ancestry(&self) -> Ancestry<'_> {
        Ancestry::new(self.0, self.0.element.slot)
    }

    pub fn offsets(&self) -> Offsets {
        let Pass { element, input, current, subject, .. } = &*self.0;
        let end = if current.ends == Some(element.slot) { input.at } else { current.here };
        let at_end = |at| (*subject == Subject::Closing).then(|| input.offset(at));
        let (start, content_start) = (element.start, element.content_start);
        Offsets { start, content_start, content_end: at_end(current.here), end: at_end(end) }
    }

    /// A repair's copy lies around content that has already been written.
    pub(super) fn is_editable(&self) -> bool {
        self.frame().origin != Origin::Repair
    }

    pub(super) fn edit(&mut self, is_possible: bool, change: impl FnOnce(&mut Pass)) -> bool {
        let is_taken = is_possible && self.is_editable();
        if is_taken {
            change(self.0);
        }
        is_taken
    }

    /// Keeps the attributes and the content. It takes only a name of the same role.
    pub fn set_tag(&mut self, name: &[u8]) -> Result<bool, EditError> {
        let (role, node) = (role_of(checked_tag(name)?), self.frame().node);
        if self.name().eq_ignore_ascii_case(name) {
            return Ok(self.is_editable());
        }
        let is_possible = node.is_html() && role.is_some() && role == role_of(node.tag);
        Ok(self.edit(is_possible, |pass| pass.element.name = Some(name.to_ascii_lowercase())))
    }

    pub fn before(&mut self, content: Content) -> bool {
        self.edit(true, |pass| pass.element.around.before.extend_from_slice(&content.markup()))
    }

    pub fn after(&mut self, content: Content) -> bool {
        self.edit(true, |pass| pass.element.around.after.prepend(&content.markup()))
    }

    pub fn replace(&mut self, content: Content) -> bool {
        self.edit(true, |pass| pass.element.around.fate = Fate::Replaced(content.markup().into()))
    }

    pub fn remove(&mut self) -> bool {
        self.replace(Content::Html(b""))
    }

    /// Removes the tags and keeps the content.
    pub fn unwrap(&mut self) -> bool {
        let slot = self.0.element.slot;
        let is_possible =
            !self.is_removed() && (!self.0.sets_context(slot) || self.0.displace(slot));
        self.edit(is_possible, |pass| pass.element.around.fate = Fate::Unwrapped)
    }

    fn encode<'a>(&mut self, content: Content<'a>) -> Result<Cow<'a, [u8]>, EditError> {
        let model = self.model();
        self.0.encode(self.0.element.slot, model, content)
    }

    fn has_room_for_content(&self) -> bool {
        !self.frame().is_void() && !self.is_removed()
    }

    pub fn prepend(&mut self, content: Content) -> Result<bool, EditError> {
        let bytes = self.encode(content)?;
        Ok(self.edit(self.has_room_for_content(), |pass| pass.element.prepend.prepend(&bytes)))
    }

    pub fn append(&mut self, content: Content) -> Result<bool, EditError> {
        let bytes = self.encode(content)?;
        Ok(self.edit(self.has_room_for_content(), |pass| {
            pass.element.append.extend_from_slice(&bytes)
        }))
    }

    pub fn set_content(&mut self, content: Content) -> Result<bool, EditError> {
        let bytes = self.encode(content)?;
        Ok(self.edit(self.has_room_for_content(), |Pass { element, .. }| {
            (element.prepend, element.append, element.is_emptied) =
                (bytes.into_owned().into(), Vec::new(), true);
        }))
    }

    /// Moves the element to the end of HEAD. One that is in HEAD, or around it, stays.
    pub fn move_to_head(&mut self) -> Result<bool, EditError> {
        let has_head = self.can_add_to_head()?;
        let is_late = !self.0.head.is_open && !self.is_removed();
        let is_frame = [Tag::Html, Tag::Body].iter().any(|&tag| self.frame().node.is(tag));
        let is_foreign = !self.frame().node.is_html()
            && self.0.frames[self.frame().parent].node.content_namespace() != Namespace::Html;
        let is_possible = has_head
            && is_late
            && !is_frame
            && (!is_foreign || self.0.displace(self.0.element.slot));
        Ok(self.edit(is_possible, |pass| pass.element.around.fate = Fate::MovedToHead))
    }

    pub fn append_to_head(&mut self, markup: &[u8]) -> Result<bool, EditError> {
        let has_head = self.can_add_to_head()?;
        if has_head {
            self.0.head.late.extend_from_slice(markup);
        }
        Ok(has_head)
    }

    fn can_add_to_head(&self) -> Result<bool, EditError> {
        if self.0.options.hold_head {
            Ok(self.0.head.is_held())
        } else {
            Err(EditError::HeadNotHeld)
        }
    }

    /// Asks for a [`Visit::End`](super::Visit::End) with this number. Until then the element is held back.
    pub fn on_end(&mut self, visitor: VisitorId) {
        self.0.element.end_visitors.push_back(visitor);
    }

    pub fn inner_html(&mut self) -> Result<Vec<u8>, EditError> {
        self.at_end()?.markup(false)
    }

    pub fn outer_html(&mut self) -> Result<Vec<u8>, EditError> {
        self.at_end()?.markup(true)
    }

    /// All text in the element, decoded.
    pub fn text(&mut self) -> Result<Vec<u8>, EditError> {
        let (model, hold) = self.at_end()?.settle();
        let (html, context) = self.settled_fragment(model, hold)?;
        Ok(text_content::of(&html, &context, &self.0.effort)?)
    }

    /// The content, and the start tags that are the context in which to parse it.
    pub fn fragment(&mut self) -> Result<(Cow<'_, [u8]>, Vec<u8>), EditError> {
        let (model, hold) = self.at_end()?.settle();
        let (html, context) = self.settled_fragment(model, hold)?;
        // Few tags need few repairs. Otherwise a trial shows what the caller's parser will spend.
        if memchr::memchr_iter(b'<', &html).nth(FEW_TAGS).is_some() {
            text_content::of(&html, &context, &self.0.effort)?;
        }
        Ok((html, context))
    }

    fn settled_fragment(
        &self,
        model: Model,
        hold: Option<usize>,
    ) -> Result<(Cow<'_, [u8]>, Vec<u8>), EditError> {
        let html = self.content(model, hold)?;
        self.0.effort.revisit_bytes(html.len() * (PARSING_COST - 1));
        self.0.effort.revisit_elements(memchr::memchr_iter(b'<', &html).count() * PARSING_COST);
        let mut context = match self.namespace() {
            Namespace::Html => Vec::new(),
            Namespace::Svg => b"<svg>".to_vec(),
            Namespace::MathMl => b"<math>".to_vec(),
        };
        self.0.element.write_start_tag(self.frame(), &self.0.input.buffer, &mut context);
        Ok((html, context))
    }

    fn at_end(&mut self) -> Result<&mut Self, EditError> {
        if self.0.subject == Subject::Closing { Ok(self) } else { Err(EditError::NotAtEnd) }
    }

    pub(super) fn model(&mut self) -> Model {
        let Pass { element, frames, input, .. } = &mut *self.0;
        let frame = &frames[element.slot];
        let tag = frame.start_tag(&input.buffer);
        element.attributes.load(&tag);
        Model::of(frame.node, |name| element.attributes.get(&tag, name))
    }

    /// The content of a held SCRIPT or the like, which can be checked only as a whole.
    pub(super) fn content_if_joined(&mut self) -> Result<Option<Vec<u8>>, EditError> {
        let is_joined = self.model() != Model::Markup && !self.is_removed();
        is_joined.then(|| self.markup(false)).transpose()
    }

    /// Applies what has been put off for a held element. Gives its model, and the index of its hold.
    fn settle(&mut self) -> (Model, Option<usize>) {
        let model = self.model();
        let hold = self.0.hold_of(self.frame().turn).filter(|_| !self.0.element.is_emptied);
        if let Some(hold) = hold {
            self.0.apply_patches(hold);
        }
        self.store_classes();
        (model, hold)
    }

    /// The content of an element that has been [settled](Element::settle).
    fn content(&self, model: Model, hold: Option<usize>) -> Result<Cow<'_, [u8]>, EditError> {
        let Pass { element, output, holds, effort, .. } = &*self.0;
        let kept = hold.map_or(&[][..], |at| output.since(holds[at].inner));
        effort.revisit_bytes(kept.len());
        if !element.changes_content() {
            return Ok(kept.into());
        }
        let joined = model.join([&element.prepend, kept, &element.append]);
        model.seal(joined, self.0.is_in_noscript()).map(Cow::from)
    }

    /// A held element as it now is.
    pub(super) fn markup(&mut self, with_tags: bool) -> Result<Vec<u8>, EditError> {
        let (model, hold) = self.settle();
        let content = self.content(model, hold)?;
        if !with_tags {
            return Ok(content.into());
        }
        let (Pass { element, input, .. }, frame) = (&*self.0, self.frame());
        let mut out = Vec::with_capacity(content.len() + 2 * frame.source.len);
        element.write_start_tag(frame, &input.buffer, &mut out);
        if element.drops_newline(frame) && matches!(content.first(), Some(b'\n' | b'\r')) {
            out.push(b'\n');
        }
        out.extend_from_slice(&content);
        if !frame.is_void() && (!frame.is_self_closed() || element.changes_content()) {
            element.write_end_tag(frame, &input.buffer, &mut out);
        }
        Ok(out)
    }
}
