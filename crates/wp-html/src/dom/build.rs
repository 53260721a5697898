//! Links nodes as the tree rules place them.

use super::offsets::Recorder;
use super::{Budget, DomNode, Extra, Id, ROOT, dropped};
use crate::dialect::STANDARD;
use crate::tag::Tag;
use crate::token::{Kind, Span, Token};
use crate::tokenizer::raw_text;
use crate::tree::{self, Lexeme, Limit, NodeId, Parser, Place, Sink};

pub(super) struct Arena<'a> {
    html: &'a [u8],
    pub nodes: Vec<DomNode>,
    pub merged: Vec<(Id, u32)>,
    pub offsets: Option<Recorder>,
    pub tags: Option<Vec<Id>>,
    pub has_unparsed_noscript: bool,
    keeps_dropped: bool,
    /// The lexeme that the rules are looking at, until the input has ended.
    lexeme: Option<Lexeme>,
    /// How many more bytes of attributes may be given to copies of formatting elements.
    copy_allowance: usize,
}

pub(super) fn build<'a>(
    html: &'a [u8],
    parser: &mut Parser,
    extra: Extra,
    budget: &mut Budget,
) -> Result<Arena<'a>, Limit> {
    const TYPICAL_BYTES_PER_NODE: usize = 48;
    let capacity = html.len() / TYPICAL_BYTES_PER_NODE + 8;
    let scripting =
        matches!(extra, Extra::Offsets { scripting: true } | Extra::Tags { scripting: true });
    parser.set_scripting(scripting);
    parser.allowance = budget.repairs;
    let mut arena = Arena {
        html,
        nodes: Vec::with_capacity(capacity),
        merged: Vec::new(),
        offsets: matches!(extra, Extra::Offsets { .. }).then(|| Recorder::with_capacity(capacity)),
        tags: matches!(extra, Extra::Tags { .. }).then(|| vec![ROOT]),
        has_unparsed_noscript: false,
        keeps_dropped: extra == Extra::Dropped,
        lexeme: None,
        copy_allowance: budget.limit() - budget.copied,
    };
    let tree::Node { name, tag, namespace, .. } = parser.builder().context().unwrap_or_default();
    arena.nodes.push(DomNode { name, tag, namespace, ..DomNode::default() });
    if let Some(offsets) = &mut arena.offsets {
        offsets.open(0, 0);
    }
    if arena.keeps_dropped {
        dropped::build(html, parser, &mut arena)?;
    } else {
        let mut at = 0;
        while let Some(lexeme) = parser.next(html, at, true) {
            at = lexeme.token.span.end;
            let id = arena.feed(parser, &lexeme)?;
            if scripting && id != ROOT {
                at = arena.pass_noscript_content(id, at);
            }
        }
    }
    arena.lexeme = None;
    parser.finish(&mut arena)?;
    budget.repairs = parser.allowance_left().ok_or(Limit::Growth)?;
    budget.copied = budget.limit() - arena.copy_allowance;
    Ok(arena)
}

impl Arena<'_> {
    /// Applies the tree rules to a lexeme. Returns its node, which they may have left out.
    #[inline(always)]
    pub fn feed(&mut self, parser: &mut Parser, lexeme: &Lexeme) -> Result<Id, Limit> {
        let token = &lexeme.token;
        let id = match token.kind {
            Kind::EndTag => ROOT,
            Kind::StartTag => self.allocate_element(Span::new(token.name.end, token.span.end)),
            _ => self.allocate(token.text),
        };
        if let Some(offsets) = self.offsets.as_mut().filter(|_| id != ROOT) {
            offsets.open(token.span.start, token.span.end);
        }
        self.lexeme = Some(*lexeme);
        parser.process(self.html, lexeme, id.into(), self)?;
        if let Some(offsets) = &mut self.offsets {
            offsets.after_token(token, parser.builder().mode());
        }
        Ok(id)
    }

    /// If the node is a NOSCRIPT, makes its content one text. Returns where the next lexeme starts.
    fn pass_noscript_content(&mut self, id: Id, at: usize) -> usize {
        if !self.at(id).is(Tag::Noscript) {
            return at;
        }
        let raw = raw_text(self.html, at, Tag::Noscript, STANDARD);
        let content = Span::new(at, raw.map_or(self.html.len(), |raw| raw.text.end));
        if !content.is_empty() {
            let text = self.allocate(content);
            self.at(text).name = tree::Name::TEXT;
            self.link(text, id, ROOT);
            self.has_unparsed_noscript = true;
            if let Some(offsets) = &mut self.offsets {
                offsets.open(content.start, content.end);
            }
        }
        content.end
    }

    fn allocate_element(&mut self, attributes: Span) -> Id {
        let id = self.allocate(attributes);
        if let Some(tags) = &mut self.tags {
            tags.push(id);
        }
        id
    }

    pub fn allocate(&mut self, source: Span) -> Id {
        let (start, end) = (source.start as u32, source.end as u32);
        self.nodes.push(DomNode { start, end, ..DomNode::default() });
        self.nodes.len() as Id - 1
    }

    fn token(&self) -> Token {
        let end = || Token::of_text(Span::new(self.html.len(), self.html.len()));
        self.lexeme.map_or_else(end, |lexeme| lexeme.token)
    }

    fn record_end(&mut self, element: tree::Node) {
        let token = self.token();
        if let Some(offsets) = &mut self.offsets {
            offsets.close(element, &token, self.html);
        }
    }

    fn at(&mut self, id: Id) -> &mut DomNode {
        &mut self.nodes[id as usize]
    }

    /// Makes `id` a child of `parent`, before `next`, or last if that is [`ROOT`].
    #[inline(always)]
    pub fn link(&mut self, id: Id, parent: Id, next: Id) {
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
        let DomNode { parent, previous, next, .. } = *self.at(id);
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

impl Sink for Arena<'_> {
    fn imply(&mut self, original: Option<tree::Node>) -> Option<NodeId> {
        let DomNode { start, end, .. } = *self.at(original.map_or(ROOT, |node| node.id as Id));
        self.copy_allowance = self.copy_allowance.checked_sub((end - start) as usize)?;
        let here = self.token().span.start;
        if let Some(offsets) = &mut self.offsets {
            offsets.open(here, here);
        }
        Some(self.allocate_element(Span::new(start as usize, end as usize)).into())
    }

    fn push(&mut self, _node: tree::Node) {}

    fn pop(&mut self, node: tree::Node) {
        if self.offsets.is_some() {
            self.record_end(node);
        }
    }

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
        if !self.keeps_dropped {
            self.unlink(node.id as Id);
        }
    }

    fn move_children(&mut self, from: tree::Node, to: tree::Node) {
        let mut child = std::mem::replace(&mut self.at(from.id as Id).first_child, ROOT);
        self.at(to.id as Id).first_child = child;
        while child != ROOT {
            self.at(child).parent = to.id as Id;
            child = self.at(child).next;
        }
        if let Some(offsets) = &mut self.offsets {
            offsets.wrap_content(from.id as Id, to.id as Id);
        }
    }

    fn merge_attributes(&mut self, node: tree::Node) {
        self.merged.extend(self.lexeme.map(|it| (node.id as Id, it.token.name.end as u32)));
    }
}
