//! What the rules tell their caller.

use super::{Node, NodeId};

/// Where a node goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// Last among the document's own children.
    Document,
    /// Last in that element, or in its contents if it is a TEMPLATE.
    In(Node),
    /// Just before that open TABLE.
    Before(Node),
}

/// Hears what happens to the stack of open elements and to the tree.
///
/// A `depth` is an index into the stack, the root's being 0.
pub trait Sink {
    /// Gives an id to an element that has no start tag of its own, or refuses it.
    ///
    /// `original` is the formatting element of which the new one is a copy, attributes included.
    /// That happens only under the standard's policy.
    fn imply(&mut self, original: Option<Node>) -> Option<NodeId>;

    fn push(&mut self, node: Node);

    fn pop(&mut self, node: Node);

    /// `node` leaves the stack while those above it may stay. To WordPress that is a pop.
    fn remove(&mut self, _depth: usize, node: Node) {
        self.pop(node);
    }

    // Only the standard's policy calls the rest. A sink that builds no tree can leave them out.

    /// `node`, a copy of a misnested formatting element, enters the stack below its top.
    fn insert(&mut self, _depth: usize, _node: Node) {}

    /// Puts a node into the tree. An element that is already there moves, with its children.
    ///
    /// Text whose node is in the HTML namespace loses its NULs, unless it is raw text.
    fn place(&mut self, _node: Node, _place: Place) {}

    /// Takes an element out of the tree, as a FRAMESET does to the BODY.
    fn detach(&mut self, _node: Node) {}

    /// Makes all children of `from` the children of the new, empty element `to`.
    fn move_children(&mut self, _from: Node, _to: Node) {}

    /// The current token is a second `<html>` or `<body>`. `node` gains the attributes it lacks.
    fn merge_attributes(&mut self, _node: Node) {}
}

/// Through this, all sinks share one compiled copy of the rules.
#[deny(clippy::missing_trait_methods)]
impl Sink for &mut dyn Sink {
    fn imply(&mut self, original: Option<Node>) -> Option<NodeId> {
        (**self).imply(original)
    }

    fn push(&mut self, node: Node) {
        (**self).push(node);
    }

    fn pop(&mut self, node: Node) {
        (**self).pop(node);
    }

    fn remove(&mut self, depth: usize, node: Node) {
        (**self).remove(depth, node);
    }

    fn insert(&mut self, depth: usize, node: Node) {
        (**self).insert(depth, node);
    }

    fn place(&mut self, node: Node, place: Place) {
        (**self).place(node, place);
    }

    fn detach(&mut self, node: Node) {
        (**self).detach(node);
    }

    fn move_children(&mut self, from: Node, to: Node) {
        (**self).move_children(from, to);
    }

    fn merge_attributes(&mut self, node: Node) {
        (**self).merge_attributes(node);
    }
}
