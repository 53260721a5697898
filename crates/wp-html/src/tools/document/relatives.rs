//! A node's children and siblings as a browser has them, and the path to it.

use std::iter::successors;

use super::Document;
use crate::dom::{Id, ROOT};
use crate::tag::Tag;
use crate::token::Namespace;
use crate::tree::Name;

impl Document {
    /// The child elements.
    pub fn children(&self, id: Id) -> impl Iterator<Item = Id> {
        self.child_nodes(id).filter(|&child| self.is_element(child))
    }

    /// Elements, text and comments. As in a browser, a TEMPLATE has none.
    pub fn child_nodes(&self, id: Id) -> impl Iterator<Item = Id> {
        let is_template = id != ROOT && self.dom.node(id).is(Tag::Template);
        self.dom.children(id).take_while(move |_| !is_template).filter(|&it| self.is_node(it))
    }

    pub fn next_sibling(&self, id: Id) -> Option<Id> {
        let step = |&id: &Id| self.dom.next_sibling(id);
        successors(step(&id), step).find(|&id| self.is_node(id))
    }

    pub fn previous_sibling(&self, id: Id) -> Option<Id> {
        let step = |&id: &Id| self.dom.previous_sibling(id);
        successors(step(&id), step).find(|&id| self.is_node(id))
    }

    /// The node itself, and for text the further pieces of its run.
    pub(super) fn pieces(&self, id: Id) -> impl Iterator<Item = Id> {
        successors(Some(id), |&id| self.dom.next_sibling(id).filter(|&it| self.continues_text(it)))
    }

    fn is_node(&self, id: Id) -> bool {
        self.dom.node(id).name != Name::DOCTYPE && !self.continues_text(id)
    }

    fn continues_text(&self, id: Id) -> bool {
        let is_text = |id| self.dom.node(id).name == Name::TEXT;
        is_text(id) && self.dom.previous_sibling(id).is_some_and(is_text)
    }

    /// The node's place among its parent's elements, or its texts, or its comments. From 1.
    pub fn index(&self, id: Id) -> u32 {
        let number_all = || {
            let mut indexes = vec![0; self.dom.node_count()];
            for parent in 0..self.dom.node_count() as Id {
                let (mut elements, mut texts, mut comments) = (0, 0, 0);
                for child in self.child_nodes(parent) {
                    let count = match self.dom.node(child).name {
                        Name::TEXT => &mut texts,
                        Name::COMMENT => &mut comments,
                        _ => &mut elements,
                    };
                    *count += 1;
                    indexes[child as usize] = *count;
                }
            }
            indexes
        };
        self.indexes.get_or_init(number_all)[id as usize]
    }

    /// The node's ancestors from the outermost, and then itself.
    pub fn path(&self, id: Id) -> Vec<Id> {
        let mut path: Vec<Id> = self.dom.lineage(id).collect();
        path.reverse();
        path
    }

    /// `/*[1][self::html]/*[2][self::body]/text()[1]`. In a fragment it is relative to the context.
    pub fn xpath(&self, id: Id) -> String {
        let mut xpath = String::from(if self.dom.is_fragment() { "." } else { "" });
        for id in self.path(id) {
            let node = self.dom.node(id);
            let kind = match node.name {
                Name::TEXT => "text()",
                Name::COMMENT => "comment()",
                _ => "*",
            };
            xpath += &format!("/{kind}[{}]", self.index(id));
            let name = String::from_utf8_lossy(self.dom.spelling(node)).to_ascii_lowercase();
            // Any other name would need a prefix, or could break the expression.
            if node.namespace == Namespace::Html
                && name.chars().all(|it| it.is_ascii_alphanumeric() || "-_.".contains(it))
            {
                xpath += &format!("[self::{name}]");
            }
        }
        xpath
    }
}
