//! A push or a pop.

use std::num::NonZeroU64;

use super::ROOT;
use crate::tag::Tag;
use crate::token::Namespace;
use crate::tree::{Integration, Name, Node, NodeId};

/// Two machine words. An event is read right after it is written, which stalls the processor
/// if it was written byte by byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Event {
    id: NodeId,
    /// The name in the upper half. Below it two bits each for the namespace and the
    /// integration, and then the flags.
    bits: NonZeroU64,
}

const ALWAYS: NonZeroU64 = NonZeroU64::MIN;
const POP: u64 = 1 << 1;
const VIRTUAL: u64 = 1 << 2;
const SHOWN: u64 = 1 << 3;
const SELF_CLOSING: u64 = 1 << 4;
const NAMESPACE_AT: u32 = 8;
const INTEGRATION_AT: u32 = 10;
const NAME_AT: u32 = 32;

impl Event {
    #[inline(always)]
    pub(super) fn new(node: Node, is_pop: bool, is_virtual: bool) -> Event {
        let flag = |flag: u64, is_set: bool| flag * u64::from(is_set);
        let bits = ALWAYS
            | flag(POP, is_pop)
            | flag(VIRTUAL, is_virtual)
            | flag(SHOWN, !is_pop || (node.expects_closer() && node.id != ROOT))
            | flag(SELF_CLOSING, node.self_closing)
            | (node.namespace as u64) << NAMESPACE_AT
            | (node.integration as u64) << INTEGRATION_AT
            | (node.name.index() as u64) << NAME_AT;
        Event { id: node.id, bits }
    }

    #[inline]
    fn has(self, flag: u64) -> bool {
        self.bits.get() & flag != 0
    }

    #[inline]
    pub fn is_pop(self) -> bool {
        self.has(POP)
    }

    /// Whether the token that caused it is not the node's own start or end.
    #[inline]
    pub fn is_virtual(self) -> bool {
        self.has(VIRTUAL)
    }

    /// False for the pop of a node that expects no closer, and of a fragment's root.
    #[inline]
    pub fn is_shown(self) -> bool {
        self.has(SHOWN)
    }

    #[inline]
    pub fn is_root(self) -> bool {
        self.id == ROOT
    }

    #[inline]
    pub(super) fn id(self) -> NodeId {
        self.id
    }

    #[inline]
    pub fn name(self) -> Name {
        Name::from_index((self.bits.get() >> NAME_AT) as u32)
    }

    #[inline]
    pub fn namespace(self) -> Namespace {
        match self.bits.get() >> NAMESPACE_AT & 3 {
            0 => Namespace::Html,
            1 => Namespace::MathMl,
            _ => Namespace::Svg,
        }
    }

    pub fn node(self) -> Node {
        Node {
            id: self.id,
            name: self.name(),
            tag: Tag::ALL.get(self.name().index()).copied().unwrap_or_default(),
            namespace: self.namespace(),
            integration: match self.bits.get() >> INTEGRATION_AT & 3 {
                0 => Integration::None,
                1 => Integration::MathText,
                _ => Integration::Html,
            },
            self_closing: self.has(SELF_CLOSING),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_node_comes_out_as_it_went_in() {
        for namespace in [Namespace::Html, Namespace::MathMl, Namespace::Svg] {
            for integration in [Integration::None, Integration::MathText, Integration::Html] {
                let node =
                    Node { namespace, integration, self_closing: true, ..Node::html(7, Tag::Xmp) };
                let event = Event::new(node, true, false);
                assert_eq!((event.node(), event.is_pop(), event.is_virtual()), (node, true, false));
            }
        }
    }
}
