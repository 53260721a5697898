//! How a document is read, and how much it may ask for.

use std::rc::Rc;

use crate::dialect::STANDARD;
use crate::tag::Tag;
use crate::token::{Kind, Namespace, Token};
use crate::tokenizer;
use crate::tree::{InvalidContext, MAX_DEPTH, NodeId, Parser};

/// The id of a fragment's root, and so the place of the first frame.
pub(super) const ROOT_ID: NodeId = 0;

#[derive(Clone)]
pub struct Options {
    /// The element whose content the input is. Without one, its [start](crate::tree::Shape) tells.
    pub context: Option<Context>,
    /// Whether the content of a NOSCRIPT is passed over, as in a browser that runs scripts.
    pub scripting: bool,
    /// Whether the contents of a TEMPLATE are visited, as if they were its children.
    pub visit_templates: bool,
    /// Whether the output stops at the end of HEAD, so that later visitors can add to it.
    pub hold_head: bool,
    /// How many elements may be open at once. At most [`Options::DEEPEST`].
    pub max_depth: usize,
    /// How many bytes one token, the output that is held back, or the open start tags may take.
    pub max_buffered_bytes: usize,
}

impl Options {
    pub const DEEPEST: usize = 100_000;

    pub(super) fn depth_limit(&self) -> usize {
        self.max_depth.min(Options::DEEPEST)
    }
}

impl Default for Options {
    fn default() -> Options {
        Options {
            context: None,
            scripting: true,
            visit_templates: false,
            hold_head: false,
            max_depth: MAX_DEPTH,
            max_buffered_bytes: 16 << 20,
        }
    }
}

/// The element in which a fragment stands.
#[derive(Clone)]
pub struct Context {
    pub(super) parser: Rc<Parser>,
    pub(super) chain: Rc<[u8]>,
    pub(super) start_tag: Rc<[u8]>,
    pub(super) name_len: usize,
    pub(super) is_in_noscript: bool,
}

impl Context {
    /// From a chain of start tags whose last is the context: `<tbody>`, `<svg><g class="icon">`.
    pub fn new(chain: &[u8]) -> Result<Context, InvalidContext> {
        let parser = Parser::fragment(chain, ROOT_ID)?.into();
        let scan = |at| tokenizer::scan(chain, at, Namespace::Html, STANDARD);
        let tokens = std::iter::successors(scan(0), |token: &Token| scan(token.span.end));
        let tags: Vec<_> = tokens.filter(|token| token.kind == Kind::StartTag).collect();
        let last = tags.last().ok_or(InvalidContext)?;
        Ok(Context {
            parser,
            chain: chain.into(),
            start_tag: last.span.of(chain).into(),
            name_len: last.name.len(),
            is_in_noscript: tags.iter().any(|token| token.tag == Tag::Noscript),
        })
    }
}
