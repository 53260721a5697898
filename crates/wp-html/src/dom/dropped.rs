//! Keeps what the parser drops, so that a comparison of two trees does not overlook it.
//!
//! What means nothing in any context is spelling, and is not kept: a repeated attribute, `</>`,
//! the end tag of a void element, the newline after `<pre>`, blank space before HEAD.

use hashbrown::HashSet;

use super::build::Arena;
use super::{Attribute, DomNode, Id, ROOT};
use crate::dialect::STANDARD;
use crate::tag::Tag;
use crate::token::{Kind, Namespace, Span};
use crate::tokenizer::scan;
use crate::tree::{Builder, Lexeme, Limit, Mode, Parser, is_void};

/// Builds the tree, with a node for each piece of markup that has no effect on it.
pub(super) fn build(html: &[u8], parser: &mut Parser, arena: &mut Arena) -> Result<(), Limit> {
    let mut document_attributes = HashSet::new();
    let (mut at, mut is_unfinished) = (0, false);
    while let Some(lexeme) = parser.next(html, at, true) {
        let token = lexeme.token;
        at = token.span.end;
        let (before, merges) = (State::of(parser.builder(), arena), arena.merged.len());
        let is_cut_off = at == html.len() && is_cut_off(html, &lexeme, parser.builder());
        let id = arena.feed(parser, &lexeme)?;
        let after = State::of(parser.builder(), arena);
        let is_placed = arena.nodes[id as usize].previous != ROOT;
        let is_dropped = match token.kind {
            _ if lexeme.is_nothing() => is_cut_off,
            Kind::EndTag if matches!(token.tag, Tag::Body | Tag::Html) => before == after,
            Kind::EndTag => !is_void(token.tag) && before.tree == after.tree,
            Kind::StartTag if matches!(token.tag, Tag::Body | Tag::Html) => {
                let is_merged = arena.merged.len() > merges && parser.builder().context().is_none();
                let attributes = Attribute::all_in([&html[token.name.end..]], Namespace::Html);
                let count = document_attributes.len() + attributes.len();
                document_attributes.extend(attributes.into_iter().map(|it| (token.tag, it.name)));
                !(is_placed || (is_merged && document_attributes.len() == count))
            }
            Kind::Text => !is_placed && !token.text.of(html).trim_ascii().is_empty(),
            _ => !is_placed,
        };
        if is_dropped {
            keep(token.span, parser.builder(), arena);
        }
        is_unfinished = !is_dropped && (is_cut_off || after.mode == Mode::Text);
    }
    // The parser ends a cut-off comment or SCRIPT in silence. In a page, it takes what follows.
    if is_unfinished {
        keep(Span::new(at, at), parser.builder(), arena);
    }
    Ok(())
}

/// What an end tag changes if it has any effect.
#[derive(PartialEq, Eq)]
struct State {
    tree: (usize, usize, usize, bool),
    mode: Mode,
}

impl State {
    fn of(builder: &Builder, arena: &Arena) -> State {
        let has_form = builder.form_element().is_some();
        let tree = (arena.nodes.len(), builder.depth(), builder.formatting_len(), has_form);
        State { tree, mode: builder.mode() }
    }
}

/// Whether the input ends inside this, its last lexeme, which the builder has yet to see.
pub(crate) fn is_cut_off(html: &[u8], lexeme: &Lexeme, builder: &Builder) -> bool {
    let token = &lexeme.token;
    let is_plain_text = token.kind == Kind::Text && token.text == token.span;
    let namespace = builder.adjusted_current().map_or(Namespace::Html, |it| it.namespace);
    !is_plain_text && scan(html, token.span.start, namespace, STANDARD).is_none()
}

fn keep(source: Span, builder: &Builder, arena: &mut Arena) {
    let id = arena.allocate(source);
    arena.nodes[id as usize].name = DomNode::DROPPED;
    arena.link(id, builder.current().map_or(ROOT, |parent| parent.id as Id), ROOT);
}
