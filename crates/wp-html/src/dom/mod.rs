//! A document tree in one vector. Nodes point into the input, and are decoded on request.

mod build;

use std::borrow::Cow;

use crate::dialect::STANDARD;
use crate::error::Error;
use crate::foreign;
use crate::tag::Tag;
use crate::text::Decoding;
use crate::token::Namespace;
use crate::tokenizer::Attributes;
use crate::tree::{Name, Parser};

/// An index into [`Dom::nodes`].
pub(crate) type Id = u32;

/// The document, or a fragment's root. It is nobody's child or sibling, so it also means "none".
const ROOT: Id = 0;

/// Offsets and ids fit into 32 bits.
const MAX_INPUT: usize = 1 << 31;

/// How many bytes an input of that length may turn into, through indentation or copied attributes.
fn growth_limit(input_length: usize) -> usize {
    input_length.saturating_mul(16).saturating_add(32 << 20)
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Node {
    parent: Id,
    first_child: Id,
    /// The first child's is the last child.
    previous: Id,
    next: Id,
    /// An element's attributes, or the undecoded data of any other node.
    start: u32,
    end: u32,
    pub name: Name,
    pub tag: Tag,
    pub namespace: Namespace,
    has_references: bool,
    drops_nul: bool,
}

impl Node {
    /// Whether this is the HTML element of that name.
    pub fn is(&self, tag: Tag) -> bool {
        self.tag == tag && self.namespace == Namespace::Html
    }

    pub fn has_children(&self) -> bool {
        self.first_child != ROOT
    }

    pub fn decoding(&self) -> Decoding {
        let decoding = if self.has_references { Decoding::ESCAPABLE } else { Decoding::RAW };
        if self.drops_nul { Decoding { nul: b"", ..decoding } } else { decoding }
    }
}

/// Adjacent text nodes are not joined.
pub(crate) struct Dom<'a> {
    html: &'a [u8],
    nodes: Vec<Node>,
    /// The attributes of repeated `<html>` and `<body>` tags: the element, and where they start.
    merged: Vec<(Id, u32)>,
    parser: Parser,
}

pub(crate) struct Attribute<'a> {
    /// In lower case, unless SVG or MathML spell it otherwise.
    pub name: Cow<'a, [u8]>,
    pub value: Cow<'a, [u8]>,
}

impl<'a> Dom<'a> {
    /// Parses a fragment in that context, or without one a document.
    pub fn parse(html: &'a [u8], context: Option<&[u8]>) -> Result<Dom<'a>, Error> {
        if html.len() > MAX_INPUT {
            return Err(Error::InputTooLong);
        }
        let mut parser = match context {
            Some(context) => Parser::fragment(context, ROOT.into())?,
            None => Parser::document(),
        };
        let build::Arena { nodes, merged, .. } = build::build(html, &mut parser)?;
        Ok(Dom { html, nodes, merged, parser })
    }

    #[inline(always)]
    pub fn node(&self, id: Id) -> &Node {
        &self.nodes[id as usize]
    }

    pub fn parent(&self, node: &Node) -> &Node {
        self.node(node.parent)
    }

    /// The node's data, or an element's attributes, as they stand in the input.
    #[inline(always)]
    pub fn source(&self, node: &Node) -> &'a [u8] {
        &self.html[node.start as usize..node.end as usize]
    }

    /// The data of a text or comment node.
    pub fn data(&self, node: &Node) -> Cow<'a, [u8]> {
        node.decoding().apply(self.source(node), STANDARD)
    }

    /// An element's name in upper case.
    pub fn spelling(&self, node: &Node) -> &[u8] {
        self.parser.builder().spelling(node.name)
    }

    /// An element's name: in lower case, unless SVG spells it otherwise.
    pub fn local_name(&self, node: &Node) -> Cow<'static, [u8]> {
        let name = self.spelling(node);
        match foreign::element_name(name, node.namespace) {
            Some(name) => Cow::Borrowed(name.as_bytes()),
            None => Cow::Owned(name.to_ascii_lowercase()),
        }
    }

    /// An element's attributes in source order, each name once.
    pub fn attributes(&self, id: Id) -> Vec<Attribute<'a>> {
        let node = self.node(id);
        let may_be_merged = node.is(Tag::Html) || node.is(Tag::Body);
        let merged = if may_be_merged { &self.merged[..] } else { &[] };
        let later_tags = merged.iter().filter(|&&(element, _)| element == id);
        let mut seen = hashbrown::HashSet::new();
        Attributes::new(self.source(node), 0)
            .map(|attribute| (self.source(node), attribute))
            .chain(later_tags.flat_map(|&(_, start)| {
                Attributes::new(self.html, start as usize).map(|attribute| (self.html, attribute))
            }))
            .map(|(source, attribute)| Attribute {
                name: attribute_name(attribute.name.of(source), node.namespace),
                value: Decoding::ATTRIBUTE
                    .apply(attribute.value.unwrap_or_default().of(source), STANDARD),
            })
            .filter(|attribute| seen.insert(attribute.name.clone()))
            .collect()
    }

    /// The length beyond which a result is out of all proportion to the input.
    pub fn result_limit(&self) -> usize {
        growth_limit(self.html.len())
    }

    /// The input from an element's attributes on, and how many of those bytes are the attributes.
    #[inline(always)]
    pub fn source_onwards(&self, node: &Node) -> (&'a [u8], usize) {
        (&self.html[node.start as usize..], (node.end - node.start) as usize)
    }

    pub fn walk(&self) -> Walk<'_> {
        let first = self.node(ROOT).first_child;
        Walk { nodes: &self.nodes, upcoming: Visit::Enter(first) }
    }
}

fn attribute_name(raw: &[u8], namespace: Namespace) -> Cow<'_, [u8]> {
    if let Some(name) = foreign::attribute_name(raw, namespace) {
        return Cow::Borrowed(name.as_bytes());
    }
    let mut name = Decoding::NAME.apply(raw, STANDARD);
    if name.iter().any(u8::is_ascii_uppercase) {
        name.to_mut().make_ascii_lowercase();
    }
    name
}

#[derive(Clone, Copy)]
pub(crate) enum Visit {
    /// Any node, before its children.
    Enter(Id),
    /// An element, after its children.
    Leave(Id),
}

/// Visits the nodes in document order.
pub(crate) struct Walk<'a> {
    nodes: &'a [Node],
    upcoming: Visit,
}

impl Walk<'_> {
    /// Goes on after the node that was just entered, without its children or a `Leave`.
    #[inline(always)]
    pub fn skip_node(&mut self, id: Id) {
        let node = &self.nodes[id as usize];
        self.upcoming =
            if node.next == ROOT { Visit::Leave(node.parent) } else { Visit::Enter(node.next) };
    }
}

impl Iterator for Walk<'_> {
    type Item = Visit;

    #[inline(always)]
    fn next(&mut self) -> Option<Visit> {
        let visit = self.upcoming;
        match visit {
            Visit::Enter(ROOT) | Visit::Leave(ROOT) => return None,
            Visit::Enter(id) => match &self.nodes[id as usize] {
                node if node.has_children() => self.upcoming = Visit::Enter(node.first_child),
                node if node.name.is_element() => self.upcoming = Visit::Leave(id),
                _ => self.skip_node(id),
            },
            Visit::Leave(id) => self.skip_node(id),
        }
        Some(visit)
    }
}
