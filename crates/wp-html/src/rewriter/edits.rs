//! What the visitors of one node have asked for.

use std::collections::VecDeque;

use super::VisitorId;
use super::attribute_edits::AttributeEdits;
use super::block_attributes::BlockEdits;
use super::class_list::ClassList;
use super::content::{Model, drops_newline};
use super::frames::{Frame, Slot, Turn};
use super::front_buffer::FrontBuffer;
use super::output::Mark;
use super::wrapping::Wrappers;
use crate::tag::Tag;
use crate::token::Namespace;
use crate::tree::Node;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) enum Fate {
    #[default]
    Kept,
    /// The tags go, and the content stays.
    Unwrapped,
    /// All of it gives way to this markup, which may be empty.
    Replaced(Vec<u8>),
    MovedToHead,
}

/// Changes to the places around a node. Each is encoded for its place.
#[derive(Debug, Default)]
pub(super) struct Surroundings {
    pub before: Vec<u8>,
    pub after: FrontBuffer,
    pub fate: Fate,
}

impl Surroundings {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.before.is_empty() && self.after.is_empty() && matches!(self.fate, Fate::Kept)
    }

    pub fn is_replaced(&self) -> bool {
        matches!(self.fate, Fate::Replaced(_))
    }
}

#[derive(Debug, Default)]
pub(super) struct ElementEdits {
    pub slot: Slot,
    /// Offsets in the whole input: of the start tag, and of what follows it.
    pub start: u64,
    pub content_start: u64,
    /// A new name, in lower case.
    pub name: Option<Vec<u8>>,
    pub attributes: AttributeEdits,
    /// While this is there, it stands in for the class attribute.
    pub classes: Option<Box<ClassList>>,
    /// Whether it is an HTML or BODY whose start tag has no class attribute but for added classes.
    pub has_only_added_classes: bool,
    pub around: Surroundings,
    pub prepend: FrontBuffer,
    pub append: Vec<u8>,
    /// Whether the content of the input goes, and only `prepend` and `append` remain.
    pub is_emptied: bool,
    pub end_visitors: VecDeque<VisitorId>,
    pub is_held: bool,
    /// For a held element, the tags that must come before it if it is edited.
    pub preamble: Vec<u8>,
}

impl ElementEdits {
    /// Forgets the last element, and keeps the room that its attributes took.
    #[inline]
    pub fn reset(&mut self) {
        self.attributes.clear();
        self.has_only_added_classes = false;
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

    /// Whether the parser drops a line break after the start tag as it now is.
    pub fn drops_newline(&self, frame: &Frame) -> bool {
        let renamed = |name: &Vec<u8>| Node::html(0, Tag::from_name(name));
        drops_newline(self.name.as_ref().map_or(frame.node, renamed))
    }

    pub fn write_end_tag(&self, frame: &Frame, buffer: &[u8], out: &mut Vec<u8>) {
        match &self.name {
            Some(name) => out.extend([b"</", &name[..], b">"].concat()),
            None => frame.start_tag(buffer).write_end_tag(out),
        }
    }

    /// Appends the start tag as it now is.
    #[inline]
    pub fn write_start_tag(&self, frame: &Frame, buffer: &[u8], out: &mut Vec<u8>) {
        let (tag, name_at) = (frame.start_tag(buffer), out.len() + 1);
        if self.attributes.is_empty() {
            tag.write(out)
        } else {
            self.attributes.write(&tag, out)
        }
        if let Some(name) = &self.name {
            let old_len = tag.name_end.checked_sub(1).unwrap_or(tag.name().len());
            out.splice(name_at..name_at + old_len, name.iter().copied());
        }
        // `<g/>` has no room for content.
        if frame.is_self_closed() && self.changes_content() && out.ends_with(b"/>") {
            out.remove(out.len() - 2);
        }
    }
}

#[derive(Default)]
pub(super) struct LeafEdits {
    pub parent: Slot,
    pub namespace: Namespace,
    pub around: Surroundings,
    pub text: Option<Vec<u8>>,
    pub wrappers: Option<Box<Wrappers>>,
    /// If it has been changed, this stands in for the text.
    pub block: Option<Box<BlockEdits>>,
    /// How the parent's content is tokenized, once an edit has asked.
    pub model: Option<Model>,
}

/// An open element that is passed through unchanged, and held back. Its edits come at its end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hold {
    pub element: Turn,
    /// Where its start tag and its content begin in the output.
    pub outer: Mark,
    pub inner: Mark,
}

impl Hold {
    pub fn marks(&mut self) -> [&mut Mark; 2] {
        [&mut self.outer, &mut self.inner]
    }
}
