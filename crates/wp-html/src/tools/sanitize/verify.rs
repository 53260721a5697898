//! Parses a result, to see that each tag does just what it was written for.

use super::CONTEXT;
use super::writer::Written;
use crate::token::{Kind, Namespace};
use crate::tree::{self, NodeId, Parser, Place, Sink, is_void};

/// Whether the parser implies, moves, drops and closes nothing of its own accord, and gives each
/// element the namespace in which it was judged.
pub(super) fn parses_as_written(written: &Written) -> bool {
    let (html, mut namespaces) = (&written.html[..], written.namespaces.iter().copied());
    let mut parser = Parser::fragment(CONTEXT, 0).expect("the context is a start tag");
    let mut at = 0;
    while let Some(lexeme) = parser.next(html, at, true) {
        let token = &lexeme.token;
        at = token.span.end;
        let mut effect = Effect::default();
        if parser.process(html, &lexeme, at as NodeId, &mut effect).is_err() {
            return false;
        }
        let is_as_written = match token.kind {
            Kind::StartTag => {
                let is_void = effect.appended == Some(Namespace::Html) && is_void(token.tag);
                effect.appended == namespaces.next() && effect.closed == usize::from(is_void)
            }
            Kind::EndTag => effect.appended.is_none() && effect.closed == 1,
            _ => lexeme.is_nothing() || (effect.appended.is_some() && effect.closed == 0),
        };
        if !is_as_written {
            return false;
        }
    }
    true
}

/// What one token has done.
#[derive(Default)]
struct Effect {
    /// The namespace of its node, if that went to the end of an element.
    appended: Option<Namespace>,
    closed: usize,
}

impl Sink for Effect {
    /// Every repair needs an element that has no tag, so this refusal ends them all.
    fn imply(&mut self, _original: Option<tree::Node>) -> Option<NodeId> {
        None
    }

    fn push(&mut self, _node: tree::Node) {}

    fn pop(&mut self, _node: tree::Node) {
        self.closed += 1;
    }

    fn place(&mut self, node: tree::Node, place: Place) {
        self.appended = matches!(place, Place::In(_)).then_some(node.namespace);
    }
}
