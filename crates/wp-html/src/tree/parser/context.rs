//! A fragment's context, written as a chain of start tags.

use super::{Parser, TextKind};
use crate::dialect::STANDARD;
use crate::tag::Tag;
use crate::token::{Kind, Namespace, TextClass};
use crate::tokenizer::{holds_raw_text, scan};
use crate::tree::doctype::{Compatibility, Doctype};
use crate::tree::{Builder, Node, NodeId, Policy};

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("The context must be one or more start tags, such as \"<td>\" or \"<svg><path>\".")]
pub struct InvalidContext;

impl Parser {
    /// A parser for a fragment in that context, or without one for a document.
    pub fn new(context: Option<&[u8]>, root: NodeId) -> Result<Parser, InvalidContext> {
        context.map_or_else(|| Ok(Parser::document()), |it| Parser::fragment(it, root))
    }

    /// A parser for the content of the last element in `context`, such as `<svg><path>`.
    ///
    /// A doctype may come first, and decides on quirks mode. The fragment's nodes are placed in
    /// an HTML element with the id `root`, of which the sink hears only the pop.
    pub fn fragment(context: &[u8], root: NodeId) -> Result<Parser, InvalidContext> {
        let mut builder = Builder::document(Policy::STANDARD);
        let root = Node::html(root, Tag::Html);
        let (mut element, mut form, mut at) = (None, None, 0);
        while at < context.len() {
            let token = scan(context, at, Namespace::Html, STANDARD).ok_or(InvalidContext)?;
            at = token.span.end;
            match token.kind {
                Kind::StartTag => {
                    let input = builder.input(context, &token, root.id, TextClass::Generic, false);
                    element = Some(input.node_in(input.namespace_under(element.unwrap_or(root))));
                    form = element.filter(|node| node.is(Tag::Form)).or(form);
                }
                Kind::Doctype if element.is_none() => {
                    let doctype = Doctype::from_content(token.text.of(context), STANDARD);
                    builder.quirks = doctype.compatibility == Compatibility::Quirks;
                }
                Kind::Text if token.text.of(context).trim_ascii().is_empty() => {}
                _ => return Err(InvalidContext),
            }
        }
        let element = element.ok_or(InvalidContext)?;
        builder.fragment = Some((root, element));
        builder.reset();
        builder.form = form;
        let holds_text = holds_raw_text(element.tag) || element.tag == Tag::Plaintext;
        let only_text = (holds_text && element.is_html()).then(|| TextKind::inside(element.tag));
        Ok(Parser { only_text, ..Parser::with(builder) })
    }
}
