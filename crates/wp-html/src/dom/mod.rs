//! A document tree in one vector. Nodes point into the input, and are decoded on request.

mod attributes;
mod budget;
mod build;
mod dropped;
mod node;
mod offsets;
mod traversal;

use std::borrow::Cow;

pub use attributes::Attribute;
pub use budget::Budget;
pub(crate) use dropped::is_cut_off;
pub use node::{DomNode, Id, ROOT};
pub use offsets::Offsets;
pub use traversal::{Edge, Traversal};

use crate::dialect::STANDARD;
use crate::error::Error;
use crate::foreign;
use crate::token::{Kind, Namespace};
use crate::tokenizer::scan;
use crate::tree::{MAX_DEPTH, Parser};

/// Offsets and ids fit into 32 bits.
const MAX_INPUT: usize = 1 << 31;

/// What a tree records beyond its nodes. With `scripting`, a NOSCRIPT holds only text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extra {
    Nothing,
    /// Where each element starts and ends, for [`Dom::offsets`].
    Offsets {
        scripting: bool,
    },
    /// The markup that the parser drops, as nodes named [`DomNode::DROPPED`].
    Dropped,
    /// The order of start tags, for [`Dom::tags`].
    Tags {
        scripting: bool,
    },
}

/// Adjacent text nodes are not joined. The contents of a TEMPLATE are its children.
pub struct Dom<'a> {
    html: Cow<'a, [u8]>,
    /// The attributes of a fragment's context, as they are written.
    context_attributes: Vec<u8>,
    nodes: Vec<DomNode>,
    /// The attributes of repeated `<html>` and `<body>` tags: the element, and where they start.
    merged: Vec<(Id, u32)>,
    offsets: Vec<Offsets>,
    tags: Vec<Id>,
    has_unparsed_noscript: bool,
    parser: Parser,
}

impl<'a> Dom<'a> {
    /// Parses a fragment in that context, or without one a document.
    pub fn parse(html: &'a [u8], context: Option<&[u8]>) -> Result<Dom<'a>, Error> {
        Dom::parse_with(html, context, Extra::Nothing, MAX_DEPTH)
    }

    /// Like [`Dom::parse`], for a call that parses more than once.
    pub fn parse_within(
        html: &'a [u8],
        context: Option<&[u8]>,
        budget: &mut Budget,
    ) -> Result<Dom<'a>, Error> {
        Dom::new(html, context, Extra::Nothing, MAX_DEPTH, budget)
    }

    pub fn parse_with(
        html: &'a [u8],
        context: Option<&[u8]>,
        extra: Extra,
        max_depth: usize,
    ) -> Result<Dom<'a>, Error> {
        Dom::new(html, context, extra, max_depth, &mut Budget::for_input(html.len()))
    }

    fn new(
        html: &'a [u8],
        context: Option<&[u8]>,
        extra: Extra,
        max_depth: usize,
        budget: &mut Budget,
    ) -> Result<Dom<'a>, Error> {
        if html.len() > MAX_INPUT {
            return Err(Error::InputTooLong);
        }
        let mut parser = Parser::new(context, ROOT.into())?;
        parser.max_depth = max_depth;
        let arena = build::build(html, &mut parser, extra, budget)?;
        Ok(Dom {
            html: html.into(),
            context_attributes: context.map(attributes_of_last_tag).unwrap_or_default().to_vec(),
            nodes: arena.nodes,
            merged: arena.merged,
            has_unparsed_noscript: arena.has_unparsed_noscript,
            tags: arena.tags.unwrap_or_default(),
            offsets: arena.offsets.map(offsets::Recorder::finish).unwrap_or_default(),
            parser,
        })
    }

    /// The same tree, with its own copy of the input.
    pub fn into_owned(self) -> Dom<'static> {
        Dom { html: self.html.into_owned().into(), ..self }
    }

    pub fn html(&self) -> &[u8] {
        &self.html
    }

    /// [`ROOT`], then a node for each start tag and each implied element, as the parser came to
    /// them. The tree must have [`Extra::Tags`].
    pub fn tags(&self) -> &[Id] {
        &self.tags
    }

    pub fn is_fragment(&self) -> bool {
        self.parser.builder().context().is_some()
    }

    /// Whether scripting has made text of the content of any NOSCRIPT.
    pub fn has_unparsed_noscript(&self) -> bool {
        self.has_unparsed_noscript
    }

    pub fn is_quirky(&self) -> bool {
        self.parser.builder().quirks
    }

    /// One more than the highest id.
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn node(&self, id: Id) -> &DomNode {
        &self.nodes[id as usize]
    }

    pub fn parent(&self, node: &DomNode) -> &DomNode {
        self.node(node.parent)
    }

    /// Where an element stands in the input. The tree must have [`Extra::Offsets`].
    pub fn offsets(&self, id: Id) -> Offsets {
        self.offsets[id as usize]
    }

    /// The node's data, or an element's attributes, as they stand in the input.
    pub fn source(&self, node: &DomNode) -> &[u8] {
        &self.html[node.start as usize..node.end as usize]
    }

    /// The input from an element's attributes on, and how many of those bytes are the attributes.
    pub fn source_onwards(&self, node: &DomNode) -> (&[u8], usize) {
        (&self.html[node.start as usize..], (node.end - node.start) as usize)
    }

    /// The data of a text or comment node.
    pub fn data(&self, node: &DomNode) -> Cow<'_, [u8]> {
        node.decoding().apply(self.source(node), STANDARD)
    }

    /// An element's name in upper case.
    pub fn spelling(&self, node: &DomNode) -> &[u8] {
        self.parser.builder().spelling(node.name)
    }

    /// An element's name: in lower case, unless SVG spells it otherwise.
    pub fn local_name(&self, node: &DomNode) -> Cow<'static, [u8]> {
        let name = self.spelling(node);
        match foreign::element_name(name, node.namespace) {
            Some(name) => Cow::Borrowed(name.as_bytes()),
            None => Cow::Owned(name.to_ascii_lowercase()),
        }
    }

    /// The length beyond which a result is out of all proportion to the input.
    pub fn result_limit(&self) -> usize {
        Budget::for_input(self.html.len()).limit()
    }
}

fn attributes_of_last_tag(context: &[u8]) -> &[u8] {
    let token_at = |at| scan(context, at, Namespace::Html, STANDARD);
    let tokens = std::iter::successors(token_at(0), |token| token_at(token.span.end));
    let last = tokens.filter(|token| token.kind == Kind::StartTag).last();
    last.map_or(&[], |tag| &context[tag.name.end..tag.span.end])
}
