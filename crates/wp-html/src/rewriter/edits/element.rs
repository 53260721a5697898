//! What the visitors of one element have asked for.

use std::collections::VecDeque;

use super::attributes::AttributeEdits;
use super::content::Model;
use super::front_buffer::FrontBuffer;
use super::surroundings::{Fate, Surroundings};
use crate::rewriter::kinds::{drops_newline, is_self_closed};
use crate::rewriter::reading::{Reader, Slot};
use crate::rewriter::visitors::VisitorId;
use crate::tag::Tag;
use crate::tree::Node;

#[derive(Debug, Default)]
pub struct ElementEdits {
    pub slot: Slot,
    /// Offsets in the whole input: of the start tag, and of what follows it.
    pub start: u64,
    pub content_start: u64,
    /// A new name, in lower case.
    pub name: Option<Vec<u8>>,
    pub attributes: AttributeEdits,
    pub around: Surroundings,
    pub prepend: FrontBuffer,
    pub append: Vec<u8>,
    /// Whether the content of the input goes, and only `prepend` and `append` remain.
    pub is_emptied: bool,
    pub end_visitors: VecDeque<VisitorId>,
}

impl ElementEdits {
    /// Forgets the last element, and keeps the room that its attributes took.
    #[inline]
    pub fn reset(&mut self) {
        self.attributes.clear();
        if !self.only_changes_attributes() {
            let attributes = std::mem::take(&mut self.attributes);
            *self = ElementEdits { attributes, ..ElementEdits::default() };
        }
    }

    #[inline]
    pub fn only_changes_attributes(&self) -> bool {
        self.around.is_empty()
            && !self.changes_content()
            && self.end_visitors.is_empty()
            && self.name.is_none()
    }

    #[inline]
    pub fn changes_content(&self) -> bool {
        self.is_emptied || !self.prepend.is_empty() || !self.append.is_empty()
    }

    /// Whether there is anything to write where the element starts.
    pub fn changes_opening(&self) -> bool {
        !(self.attributes.is_empty() && self.around.before.is_empty() && self.prepend.is_empty())
            || self.is_emptied
            || self.name.is_some()
            || self.around.fate != Fate::Kept
    }

    pub fn drops_content(&self) -> bool {
        self.is_emptied || self.around.is_replaced()
    }

    /// Whether the content of the input does not stay in its place.
    pub fn takes_content_away(&self) -> bool {
        self.drops_content() || self.around.fate == Fate::MovedToHead
    }

    /// Whether an opening BODY has been given `class="js"`, which would hide the class of a later
    /// `<body class=home>`. If it is held, its late tags are dealt with at its end.
    #[inline]
    pub fn may_hide_late_class(&self) -> bool {
        self.attributes.has_only_added_classes() && self.end_visitors.is_empty()
    }

    /// How the content is tokenized. For a SCRIPT, that depends on its attributes as they now are.
    pub fn model(&mut self, reader: &Reader) -> Model {
        let tag = reader.start_tag(self.slot);
        let changes = self.attributes.loaded(&tag);
        Model::of(reader[self.slot].node, |name| changes.get(&tag, name))
    }

    /// Whether the parser drops a line break after the start tag as it now is.
    pub fn drops_newline(&self, reader: &Reader) -> bool {
        let renamed = |name: &Vec<u8>| Node::html(0, Tag::from_name(name));
        drops_newline(self.name.as_ref().map_or(reader[self.slot].node, renamed))
    }

    pub fn write_end_tag(&self, reader: &Reader, out: &mut Vec<u8>) {
        match &self.name {
            Some(name) => out.extend([b"</", &name[..], b">"].concat()),
            None => reader.start_tag(self.slot).write_end_tag(out),
        }
    }

    /// Appends the start tag as it now is.
    #[inline]
    pub fn write_start_tag(&self, reader: &Reader, out: &mut Vec<u8>) {
        let (tag, name_at) = (reader.start_tag(self.slot), out.len() + 1);
        self.attributes.write(&tag, out);
        if let Some(name) = &self.name {
            let old_len = tag.name_end.checked_sub(1).unwrap_or(tag.name().len());
            out.splice(name_at..name_at + old_len, name.iter().copied());
        }
        // `<g/>` has no room for content.
        if is_self_closed(reader[self.slot].node) && self.changes_content() && out.ends_with(b"/>")
        {
            out.remove(out.len() - 2);
        }
    }
}
