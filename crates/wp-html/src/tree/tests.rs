//! What the rules cost. Their results are checked against html5lib's, through `tools::tree`.

use super::*;
use crate::dialect::STANDARD;
use crate::tag::Tag;
use crate::token::TextClass;
use crate::tokenizer::scan;

/// Only hands out ids.
struct Ids(NodeId);

impl Sink for Ids {
    fn imply(&mut self, _original: Option<Node>) -> Option<NodeId> {
        self.0 += 1;
        Some(self.0)
    }

    fn push(&mut self, _node: Node) {}

    fn pop(&mut self, _node: Node) {}
}

/// The builder after these tags in BODY.
fn after(tags: impl Iterator<Item = String>) -> Builder {
    let mut builder = Builder::fragment(Policy::STANDARD, 0, Node::html(0, Tag::Body));
    let mut ids = Ids(0);
    for tag in tags {
        let token = scan(tag.as_bytes(), 0, builder.namespace(), STANDARD).unwrap();
        let id = ids.imply(None).unwrap();
        let input = builder.input(tag.as_bytes(), &token, id, TextClass::Generic, false);
        assert_eq!(builder.process(&input, &mut ids), Verdict::Done);
        builder.forget_closed_names();
    }
    builder
}

#[test]
fn names_of_closed_elements_can_be_forgotten() {
    let inner = (0..5_000).flat_map(|number| [format!("<x-{number}>"), format!("</x-{number}>")]);
    let builder = after(["<x-outer>".to_owned()].into_iter().chain(inner));
    assert!(builder.names.len() < 300);
    assert_eq!(builder.spelling(builder.current().unwrap().name), b"X-OUTER");
}

#[test]
fn a_formatting_element_is_compared_with_few_of_those_around_it() {
    const DEPTH: u64 = 4_000;
    let builder = after((0..DEPTH).map(|number| format!("<font color={number}>")));
    assert_eq!(builder.formatting_len() as u64, DEPTH);
    assert!(builder.effort < 10 * DEPTH, "{} steps", builder.effort);
}
