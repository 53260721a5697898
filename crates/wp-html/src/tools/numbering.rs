//! A sink for a caller that needs the parser's state and no tree.

use crate::tree::{self, NodeId, Sink};

/// Hands out ids that tell whether an element needs an end tag. An implied BODY or TBODY does not.
#[derive(Default)]
pub(super) struct Numbering(NodeId);

impl Numbering {
    /// The id for the root of a fragment.
    pub const ROOT: NodeId = 1;

    /// The id for a token's node.
    pub fn next(&mut self) -> NodeId {
        self.0 += 2;
        self.0
    }

    pub fn needs_end_tag(element: tree::Node) -> bool {
        element.id & 1 == 0
    }
}

impl Sink for Numbering {
    fn imply(&mut self, original: Option<tree::Node>) -> Option<NodeId> {
        Some(self.next() + NodeId::from(original.is_none()))
    }

    fn push(&mut self, _node: tree::Node) {}

    fn pop(&mut self, _node: tree::Node) {}
}
