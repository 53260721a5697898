//! The text in a piece of markup, as the DOM's `textContent` has it, but in source order.

use crate::dialect::STANDARD;
use crate::rewriter::effort::Effort;
use crate::token::Namespace;
use crate::tree::{Limit, Name, Node, NodeId, Parser, Place, Sink};

#[derive(Default)]
struct TextFinder {
    last_id: NodeId,
    /// Set if the token has become a text node.
    namespace: Option<Namespace>,
}

impl Sink for TextFinder {
    fn imply(&mut self, _: Option<Node>) -> Option<NodeId> {
        self.last_id += 1;
        Some(self.last_id)
    }

    fn push(&mut self, _: Node) {}

    fn pop(&mut self, _: Node) {}

    fn place(&mut self, node: Node, _: Place) {
        if node.name == Name::TEXT {
            self.namespace = Some(node.namespace);
        }
    }
}

/// The text in a fragment. The repairs that it takes count towards the document's `effort`.
pub(super) fn of(html: &[u8], context: &[u8], effort: &Effort) -> Result<Vec<u8>, Limit> {
    let mut parser = Parser::fragment(context, 0).expect("start tags make a context");
    parser.max_depth = usize::MAX;

    let (mut text, mut finder, mut at) = (Vec::new(), TextFinder::default(), 0);
    let mut outcome = Ok(());
    while outcome.is_ok()
        && let Some(lexeme) = parser.next(html, at, true)
    {
        finder.last_id += 1;
        outcome = parser.process(html, &lexeme, finder.last_id, &mut finder);
        if let Some(namespace) = finder.namespace.take() {
            lexeme.decoding(namespace).append(lexeme.token.text.of(html), STANDARD, &mut text);
        }
        at = lexeme.token.span.end;
    }
    effort.repair_again(parser.repairs());
    outcome.map(|()| text)
}
