//! Links nodes as the tree rules place them.

use super::{Id, Node, ROOT, growth_limit};
use crate::token::{Kind, Span};
use crate::tree::{self, Lexeme, Limit, NodeId, Parser, Place, Sink};

pub(super) struct Arena {
    pub nodes: Vec<Node>,
    pub merged: Vec<(Id, u32)>,
    /// The lexeme that the rules are looking at.
    lexeme: Option<Lexeme>,
    /// How many more bytes of attributes may be given to copies of formatting elements.
    copy_allowance: usize,
}

pub(super) fn build(html: &[u8], parser: &mut Parser) -> Result<Arena, Limit> {
    const TYPICAL_BYTES_PER_NODE: usize = 48;
    let mut nodes = Vec::with_capacity(html.len() / TYPICAL_BYTES_PER_NODE + 8);
    nodes.push(Node::default());
    let copy_allowance = growth_limit(html.len());
    let mut arena = Arena { nodes, merged: Vec::new(), lexeme: None, copy_allowance };
    let mut at = 0;
    while let Some(lexeme) = parser.next(html, at, true) {
        let token = &lexeme.token;
        at = token.span.end;
        let id = match token.kind {
            Kind::EndTag => ROOT.into(),
            Kind::StartTag => arena.allocate(Span::new(token.name.end, token.span.end)),
            _ => arena.allocate(token.text),
        };
        arena.lexeme = Some(lexeme);
        parser.process(html, &lexeme, id, &mut arena)?;
    }
    parser.finish(&mut arena)?;
    Ok(arena)
}

impl Arena {
    #[inline(always)]
    fn allocate(&mut self, source: Span) -> NodeId {
        let (start, end) = (source.start as u32, source.end as u32);
        self.nodes.push(Node { start, end, ..Node::default() });
        self.nodes.len() as NodeId - 1
    }

    #[inline(always)]
    fn at(&mut self, id: Id) -> &mut Node {
        &mut self.nodes[id as usize]
    }

    /// Makes `id` a child of `parent`, before `next`, or last if that is [`ROOT`].
    #[inline(always)]
    fn link(&mut self, id: Id, parent: Id, next: Id) {
        let first = self.at(parent).first_child;
        let previous = match (first, next) {
            (ROOT, _) => id,
            (follower, ROOT) | (_, follower) => {
                std::mem::replace(&mut self.at(follower).previous, id)
            }
        };
        if first == next {
            self.at(parent).first_child = id;
        } else {
            self.at(previous).next = id;
        }
        let node = self.at(id);
        (node.parent, node.previous, node.next) = (parent, previous, next);
    }

    fn unlink(&mut self, id: Id) {
        let Node { parent, previous, next, .. } = *self.at(id);
        let first = self.at(parent).first_child;
        if first == id {
            self.at(parent).first_child = next;
        } else {
            self.at(previous).next = next;
        }
        self.at(if next == ROOT { first } else { next }).previous = previous;
        self.at(id).previous = ROOT;
    }
}

impl Sink for Arena {
    fn imply(&mut self, original: Option<tree::Node>) -> Option<NodeId> {
        let Node { start, end, .. } = *self.at(original.map_or(ROOT, |node| node.id as Id));
        self.copy_allowance = self.copy_allowance.checked_sub((end - start) as usize)?;
        Some(self.allocate(Span::new(start as usize, end as usize)))
    }

    fn push(&mut self, _node: tree::Node) {}

    fn pop(&mut self, _node: tree::Node) {}

    #[inline(always)]
    fn place(&mut self, placed: tree::Node, place: Place) {
        let id = placed.id as Id;
        if self.at(id).previous != ROOT {
            self.unlink(id);
        }
        let node = &mut self.nodes[id as usize];
        (node.name, node.tag, node.namespace) = (placed.name, placed.tag, placed.namespace);
        if let Some(lexeme) = self.lexeme.as_ref().filter(|_| !placed.is_element()) {
            let decoding = lexeme.decoding(placed.namespace);
            node.has_references = decoding.references.is_some();
            node.drops_nul = decoding.nul.is_empty();
        }
        let (parent, next) = match place {
            Place::Document => (ROOT, ROOT),
            Place::In(parent) => (parent.id as Id, ROOT),
            Place::Before(table) => (self.at(table.id as Id).parent, table.id as Id),
        };
        self.link(id, parent, next);
    }

    fn detach(&mut self, node: tree::Node) {
        self.unlink(node.id as Id);
    }

    fn move_children(&mut self, from: tree::Node, to: tree::Node) {
        let mut child = std::mem::replace(&mut self.at(from.id as Id).first_child, ROOT);
        self.at(to.id as Id).first_child = child;
        while child != ROOT {
            self.at(child).parent = to.id as Id;
            child = self.at(child).next;
        }
    }

    fn merge_attributes(&mut self, node: tree::Node) {
        self.merged.extend(self.lexeme.map(|it| (node.id as Id, it.token.name.end as u32)));
    }
}
