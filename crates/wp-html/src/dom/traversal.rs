//! Moving through a tree, without recursion.

use std::iter::successors;

use super::{Dom, DomNode, Id, ROOT};
use crate::work;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edge {
    /// Any node, before its children.
    Enter(Id),
    /// An element, after its children.
    Leave(Id),
}

/// Passes the descendants of one node in document order.
pub struct Traversal<'a> {
    nodes: &'a [DomNode],
    top: Id,
    upcoming: Edge,
}

impl Traversal<'_> {
    /// Goes on after the node that was just entered, without its children or a `Leave`.
    pub fn skip_node(&mut self, id: Id) {
        let node = &self.nodes[id as usize];
        self.upcoming =
            if node.next == ROOT { Edge::Leave(node.parent) } else { Edge::Enter(node.next) };
    }
}

impl Iterator for Traversal<'_> {
    type Item = Edge;

    fn next(&mut self) -> Option<Edge> {
        work::count(1);
        let edge = self.upcoming;
        match edge {
            Edge::Leave(id) if id == self.top => return None,
            Edge::Enter(id) => match &self.nodes[id as usize] {
                node if node.has_children() => self.upcoming = Edge::Enter(node.first_child),
                node if node.name.is_element() => self.upcoming = Edge::Leave(id),
                _ => self.skip_node(id),
            },
            Edge::Leave(id) => self.skip_node(id),
        }
        Some(edge)
    }
}

impl Dom<'_> {
    /// Passes everything inside `top`.
    pub fn traverse(&self, top: Id) -> Traversal<'_> {
        let upcoming = link(self.node(top).first_child).map_or(Edge::Leave(top), Edge::Enter);
        Traversal { nodes: &self.nodes, top, upcoming }
    }

    /// The nodes of any kind directly inside `id`.
    pub fn children(&self, id: Id) -> impl Iterator<Item = Id> {
        successors(link(self.node(id).first_child), |&child| link(self.node(child).next))
    }

    pub fn child_elements(&self, id: Id) -> impl Iterator<Item = Id> {
        self.children(id).filter(|&child| self.node(child).name.is_element())
    }

    /// [`ROOT`] for a node at the top, and for the root itself.
    pub fn parent_id(&self, id: Id) -> Id {
        self.node(id).parent
    }

    /// The node and then its ancestors, without [`ROOT`].
    pub fn lineage(&self, id: Id) -> impl Iterator<Item = Id> {
        successors(link(id), |&id| link(self.parent_id(id)))
    }

    pub fn next_sibling(&self, id: Id) -> Option<Id> {
        link(self.node(id).next)
    }

    pub fn previous_sibling(&self, id: Id) -> Option<Id> {
        let node = self.node(id);
        link(node.previous).filter(|_| self.parent(node).first_child != id)
    }

    pub fn next_element(&self, id: Id) -> Option<Id> {
        self.nearest_element(id, |id| self.next_sibling(id))
    }

    pub fn previous_element(&self, id: Id) -> Option<Id> {
        self.nearest_element(id, |id| self.previous_sibling(id))
    }

    fn nearest_element(&self, from: Id, step: impl Fn(Id) -> Option<Id>) -> Option<Id> {
        successors(step(from), |&id| step(id)).find(|&id| self.node(id).name.is_element())
    }
}

fn link(id: Id) -> Option<Id> {
    work::count(1);
    (id != ROOT).then_some(id)
}
