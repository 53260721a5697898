//! What has become of each element's tags in the output.

use crate::rewriter::reading::slot_of;
use crate::tree::{Node, NodeId};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tags {
    #[default]
    AsInInput,
    /// It had no start tag, and was given one, like the TBODY of `<table><tr>`.
    Spelled,
    /// It was `<g/>` and is now `<g>`, so it needs an end tag.
    OpenedUp,
    /// A parser of the output does not know the element, or no longer does. So it makes no copy.
    Gone,
}

/// By slot. The reader uses slots again, so an entry counts only for the node that it names.
#[derive(Default)]
pub struct TagStates(Vec<(NodeId, Tags)>);

impl TagStates {
    #[inline]
    pub fn of(&self, node: Node) -> Tags {
        match self.0.get(slot_of(node) as usize) {
            Some(&(id, tags)) if id == node.id => tags,
            _ => Tags::AsInInput,
        }
    }

    #[inline]
    pub fn set(&mut self, node: Node, tags: Tags) {
        let slot = slot_of(node) as usize;
        if slot >= self.0.len() {
            if tags == Tags::AsInInput {
                return;
            }
            self.0.resize(slot + 1, Default::default());
        }
        self.0[slot] = (node.id, tags);
    }
}
