//! One node of a tree, and its links to the others.

use crate::tag::Tag;
use crate::text::Decoding;
use crate::token::Namespace;
use crate::tree::Name;

/// An index into a tree's nodes, which stand in the order in which the parser made them.
pub type Id = u32;

/// The document, or a fragment's context. It is nobody's child or sibling, so it also means "none".
pub const ROOT: Id = 0;

#[derive(Clone, Copy, Default)]
pub struct DomNode {
    pub(super) parent: Id,
    pub(super) first_child: Id,
    /// The first child's is the last child. It is [`ROOT`] for a node that is not in the tree.
    pub(super) previous: Id,
    pub(super) next: Id,
    /// An element's attributes, or the undecoded data of any other node.
    pub(super) start: u32,
    pub(super) end: u32,
    pub name: Name,
    pub tag: Tag,
    pub namespace: Namespace,
    pub(super) has_references: bool,
    pub(super) drops_nul: bool,
}

impl DomNode {
    /// The name of markup that the parser has dropped. The standard makes no node of this kind.
    pub const DROPPED: Name = Name::PRESUMPTUOUS_TAG;

    /// Whether this is the HTML element of that name.
    pub fn is(&self, tag: Tag) -> bool {
        self.tag == tag && self.namespace == Namespace::Html
    }

    pub fn has_children(&self) -> bool {
        self.first_child != ROOT
    }

    /// Where [`Dom::source`](super::Dom::source) starts in the input.
    pub fn offset(&self) -> usize {
        self.start as usize
    }

    pub fn decoding(&self) -> Decoding {
        let decoding = if self.has_references { Decoding::ESCAPABLE } else { Decoding::RAW };
        if self.drops_nul { Decoding { nul: b"", ..decoding } } else { decoding }
    }
}
