//! A node as the rules see it.

use super::Name;
use super::category::{self, Category};
use crate::tag::Tag;
use crate::token::Namespace;

/// Chosen by the caller. No two nodes that the builder still holds may share one.
pub type NodeId = u64;

/// Whether an SVG or MathML element holds HTML.
///
/// <https://html.spec.whatwg.org/multipage/parsing.html#mathml-text-integration-point>
/// <https://html.spec.whatwg.org/multipage/parsing.html#html-integration-point>
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Integration {
    #[default]
    None,
    /// MI, MO, MN, MS and MTEXT.
    MathText,
    /// FOREIGNOBJECT, DESC and TITLE, and ANNOTATION-XML with an HTML encoding.
    Html,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Node {
    pub id: NodeId,
    pub name: Name,
    /// [`Tag::Other`] for an unknown name, and for a node that is no element.
    pub tag: Tag,
    pub namespace: Namespace,
    pub integration: Integration,
    pub self_closing: bool,
}

impl Node {
    /// An HTML element of a known name.
    #[inline]
    pub fn html(id: NodeId, tag: Tag) -> Node {
        Node { id, name: Name::of(tag), tag, ..Node::default() }
    }

    /// Whether this is the HTML element of that name.
    #[inline]
    pub fn is(self, tag: Tag) -> bool {
        self.tag == tag && self.is_html()
    }

    #[inline]
    pub fn is_html(self) -> bool {
        self.namespace == Namespace::Html
    }

    #[inline]
    pub fn is_element(self) -> bool {
        self.name.is_element()
    }

    /// The namespace in which the markup inside this element is tokenized.
    #[inline]
    pub fn content_namespace(self) -> Namespace {
        if self.integration == Integration::None { self.namespace } else { Namespace::Html }
    }

    /// WordPress's `expects_closer()`: false for all that is one token, SCRIPT and the like too.
    #[inline]
    pub fn expects_closer(self) -> bool {
        self.is_element()
            && match self.namespace {
                Namespace::Html => !self.category().has(Category::VOID.or(Category::RAW_TEXT)),
                _ => !self.self_closing,
            }
    }

    #[inline]
    pub(super) fn category(self) -> Category {
        category::of(self.tag, self.namespace)
    }
}
