//! An element, as its visitor sees it.

use std::borrow::Cow;

use memchr::memchr_iter;

use super::ancestry::Ancestry;
use super::text_content;
use super::text_guard::{TextGuard, sets_context};
use crate::edit::{NameList, classes, has_forbidden_ascii, lowercase};
use crate::rewriter::edits::{Content, ElementEdits, Fate, checked_tag, role_of};
use crate::rewriter::effort::PARSING_COST;
use crate::rewriter::error::EditError;
use crate::rewriter::kinds::{is_void, root_index};
use crate::rewriter::reading::{Frame, Origin, ROOT, Reader};
use crate::rewriter::start_tag::{StartTag, Value};
use crate::rewriter::visitors::VisitorId;
use crate::rewriter::writing::Writer;
use crate::safety::has_script_url;
use crate::tag::Tag;
use crate::token::Namespace;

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
pub struct Element<'a> {
    edits: &'a mut ElementEdits,
    guard: &'a mut TextGuard,
    reader: &'a Reader,
    writer: &'a mut Writer,
    is_at_end: bool,
}

/// What it is, and where.
impl<'a> Element<'a> {
    #[inline]
    pub(super) fn new(
        edits: &'a mut ElementEdits,
        guard: &'a mut TextGuard,
        reader: &'a Reader,
        writer: &'a mut Writer,
        is_at_end: bool,
    ) -> Element<'a> {
        Element { edits, guard, reader, writer, is_at_end }
    }

    #[inline]
    fn frame(&self) -> &'a Frame {
        &self.reader[self.edits.slot]
    }

    #[inline(always)]
    fn start_tag(&self) -> StartTag<'a> {
        self.reader.start_tag(self.edits.slot)
    }

    /// The name, in any case.
    pub fn name(&self) -> Cow<'_, [u8]> {
        self.edits.name.as_ref().map_or_else(|| self.start_tag().name(), Cow::from)
    }

    #[inline]
    fn tag(&self) -> Tag {
        self.edits.name.as_ref().map_or(self.frame().node.tag, |name| Tag::from_name(name))
    }

    pub fn namespace(&self) -> Namespace {
        self.frame().node.namespace
    }

    /// Whether the input has a start tag for it, and it is neither implied nor a copy.
    pub fn has_start_tag(&self) -> bool {
        self.frame().origin == Origin::StartTag
    }

    pub fn is_removed(&self) -> bool {
        self.edits.around.is_replaced()
    }

    pub fn ancestry(&self) -> Ancestry<'_> {
        Ancestry::new(self.reader, self.edits.slot)
    }

    pub fn offsets(&self) -> Offsets {
        let (reader, here) = (self.reader, self.writer.here());
        let is_at_end_tag = reader.ended_element() == Some(self.edits.slot);
        let end = if is_at_end_tag { reader.token_end() } else { here };
        let at_end = |at| self.is_at_end.then(|| reader.offset(at));
        let (start, content_start) = (self.edits.start, self.edits.content_start);
        Offsets { start, content_start, content_end: at_end(here), end: at_end(end) }
    }

    /// A repair's copy lies around content that has already been written.
    #[inline]
    fn is_editable(&self) -> bool {
        self.frame().origin != Origin::Repair
    }

    #[inline]
    fn edit(&mut self, is_possible: bool, change: impl FnOnce(&mut ElementEdits)) -> bool {
        let is_taken = is_possible && self.is_editable();
        if is_taken {
            change(self.edits);
        }
        is_taken
    }

    /// Asks to change how the element's content is read.
    fn displace(&mut self) -> bool {
        self.guard.displace(self.frame().turn)
    }
}

/// Its attributes.
impl Element<'_> {
    pub fn attribute(&mut self, name: &[u8]) -> Option<Value<'_>> {
        let tag = self.start_tag();
        self.edits.attributes.get(&tag, name)
    }

    /// In lower case.
    pub fn attribute_names(&mut self) -> Vec<Vec<u8>> {
        let tag = self.start_tag();
        self.edits.attributes.settled(&tag).names(&tag)
    }

    /// Without a value, the attribute is written as its bare name. A URL that runs a script is
    /// not taken.
    pub fn set_attribute(&mut self, name: &[u8], value: Option<&[u8]>) -> Result<bool, EditError> {
        if name.is_empty() || has_forbidden_ascii(name) {
            return Err(EditError::AttributeName(name.to_vec()));
        }
        let runs_script = value.is_some_and(|it| has_script_url(self.tag(), &lowercase(name), it));
        let is_taken = !runs_script && self.may_change(name);
        if is_taken {
            let tag = self.start_tag();
            self.edits.attributes.set(&tag, name, value);
        }
        Ok(is_taken)
    }

    /// Says whether there was such an attribute.
    pub fn remove_attribute(&mut self, name: &[u8]) -> bool {
        let tag = self.start_tag();
        self.may_change(name) && self.edits.attributes.remove(&tag, name)
    }

    /// The BODY around a post's content has no tag to put them in.
    #[inline]
    fn takes_attributes(&self) -> bool {
        self.edits.slot != ROOT
    }

    /// Whether the attribute may be set or removed.
    #[inline]
    fn may_change(&mut self, name: &[u8]) -> bool {
        // These decide whether the element or its content is HTML.
        let deciding: &[&[u8]] = match self.frame().node {
            node if node.is_html() => &[],
            node if node.tag == Tag::AnnotationXml => &[b"encoding"],
            node if node.tag == Tag::Font => &[b"color", b"face", b"size"],
            _ => &[],
        };
        let decides = deciding.iter().any(|it| it.eq_ignore_ascii_case(name));
        self.takes_attributes() && self.is_editable() && (!decides || self.displace())
    }

    pub fn has_class(&mut self, name: &[u8]) -> bool {
        let tag = self.start_tag();
        self.edits.attributes.has_class(&tag, name, self.reader.builder().quirks)
    }

    /// Each name once, as it is written.
    pub fn class_list(&mut self) -> NameList {
        classes::distinct(self.attribute(b"class").as_ref().map_or(b"", Value::text), false)
    }

    /// Adds each of the names, which blank space separates.
    pub fn add_class(&mut self, names: &[u8]) -> bool {
        let (tag, quirks) = (self.start_tag(), self.reader.builder().quirks);
        let is_root = root_index(self.frame().node).is_some();
        self.edit(self.takes_attributes(), |edits| {
            if is_root {
                edits.attributes.note_class_for_root(&tag);
            }
            edits.attributes.add_class(&tag, names, quirks);
        })
    }

    /// Removes each of the names, and the attribute with the last.
    pub fn remove_class(&mut self, names: &[u8]) -> bool {
        let (tag, quirks) = (self.start_tag(), self.reader.builder().quirks);
        self.edit(self.takes_attributes(), |edits| {
            edits.attributes.remove_class(&tag, names, quirks)
        })
    }
}

/// Its tags, its content and its surroundings.
impl Element<'_> {
    /// Keeps the attributes and the content. It takes only a name of the same role.
    pub fn set_tag(&mut self, name: &[u8]) -> Result<bool, EditError> {
        let tag = checked_tag(name)?;
        let (role, node) = (role_of(tag), self.frame().node);
        if self.name().eq_ignore_ascii_case(name) {
            return Ok(self.is_editable());
        }
        let is_possible = node.is_html()
            && role.is_some()
            && role == role_of(node.tag)
            && !self.would_run_script_as(tag);
        Ok(self.edit(is_possible, |edits| edits.name = Some(name.to_ascii_lowercase())))
    }

    /// An SVG in a `data:` URL is harmless in an IMG, and runs its scripts in an EMBED.
    fn would_run_script_as(&mut self, new: Tag) -> bool {
        let old = self.tag();
        [&b"src"[..], b"href", b"data"].into_iter().any(|name| {
            let value = self.attribute(name);
            let runs = |tag| value.as_ref().is_some_and(|it| has_script_url(tag, name, it.text()));
            runs(new) && !runs(old)
        })
    }

    pub fn before(&mut self, content: Content) -> bool {
        self.edit(true, |edits| edits.around.before.extend_from_slice(&content.markup()))
    }

    pub fn after(&mut self, content: Content) -> bool {
        self.edit(true, |edits| edits.around.after.prepend(&content.markup()))
    }

    pub fn replace(&mut self, content: Content) -> bool {
        self.edit(true, |edits| edits.around.fate = Fate::Replaced(content.markup().into()))
    }

    pub fn remove(&mut self) -> bool {
        self.replace(Content::Html(b""))
    }

    /// Removes the tags and keeps the content.
    pub fn unwrap(&mut self) -> bool {
        let is_possible =
            !self.is_removed() && (!sets_context(self.reader, self.edits.slot) || self.displace());
        self.edit(is_possible, |edits| edits.around.fate = Fate::Unwrapped)
    }

    pub fn prepend(&mut self, content: Content) -> Result<bool, EditError> {
        self.edit_content(content, |edits, bytes| edits.prepend.prepend(&bytes))
    }

    pub fn append(&mut self, content: Content) -> Result<bool, EditError> {
        self.edit_content(content, |edits, bytes| edits.append.extend_from_slice(&bytes))
    }

    pub fn set_content(&mut self, content: Content) -> Result<bool, EditError> {
        self.edit_content(content, |edits, bytes| {
            (edits.prepend, edits.append) = (bytes.into_owned().into(), Vec::new());
            edits.is_emptied = true;
        })
    }

    fn edit_content(
        &mut self,
        content: Content,
        change: impl FnOnce(&mut ElementEdits, Cow<[u8]>),
    ) -> Result<bool, EditError> {
        let model = self.edits.model(self.reader);
        let bytes = self.guard.encode(self.reader, self.edits.slot, model, content)?;
        let has_room = !is_void(self.frame().node) && !self.is_removed();
        Ok(self.edit(has_room, |edits| change(edits, bytes)))
    }

    /// Moves the element to the end of HEAD. One that is in HEAD, or around it, stays.
    pub fn move_to_head(&mut self) -> Result<bool, EditError> {
        let (node, parent) = (self.frame().node, self.reader[self.frame().parent].node);
        let is_foreign = !node.is_html() && parent.content_namespace() != Namespace::Html;
        let is_possible = self.writer.can_add_to_head()?
            && self.writer.is_past_head()
            && !self.is_removed()
            && root_index(node).is_none()
            && (!is_foreign || self.displace());
        Ok(self.edit(is_possible, |edits| edits.around.fate = Fate::MovedToHead))
    }

    pub fn append_to_head(&mut self, markup: &[u8]) -> Result<bool, EditError> {
        let has_head = self.writer.can_add_to_head()?;
        if has_head {
            self.writer.append_to_head(markup);
        }
        Ok(has_head)
    }
}

/// What is known only at its end.
impl Element<'_> {
    /// Asks for a [`Visit::End`](crate::rewriter::Visit::End) with this number. Until then the
    /// element is held back.
    pub fn on_end(&mut self, visitor: VisitorId) {
        self.edits.end_visitors.push_back(visitor);
    }

    pub fn inner_html(&mut self) -> Result<Vec<u8>, EditError> {
        self.require_end()?;
        self.writer.held_content(self.reader, self.edits).map(Cow::into_owned)
    }

    pub fn outer_html(&mut self) -> Result<Vec<u8>, EditError> {
        self.require_end()?;
        self.writer.held_element(self.reader, self.edits)
    }

    /// All text in the element, decoded.
    pub fn text(&mut self) -> Result<Vec<u8>, EditError> {
        let effort = self.reader.effort();
        let (html, context) = self.fragment()?;
        Ok(text_content::of(&html, &context, effort)?)
    }

    /// The content, and the start tags that are the context in which to parse it.
    pub fn fragment(&mut self) -> Result<(Cow<'_, [u8]>, Vec<u8>), EditError> {
        self.require_end()?;
        let mut context = match self.namespace() {
            Namespace::Html => Vec::new(),
            Namespace::Svg => b"<svg>".to_vec(),
            Namespace::MathMl => b"<math>".to_vec(),
        };
        let html = self.writer.held_content(self.reader, self.edits)?;
        self.edits.write_start_tag(self.reader, &mut context);
        self.reader.effort().revisit_bytes(html.len() * (PARSING_COST - 1));
        self.reader.effort().revisit_elements(memchr_iter(b'<', &html).count() * PARSING_COST);
        Ok((html, context))
    }

    fn require_end(&self) -> Result<(), EditError> {
        if self.is_at_end { Ok(()) } else { Err(EditError::NotAtEnd) }
    }
}
