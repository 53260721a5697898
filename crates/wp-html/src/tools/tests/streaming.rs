//! The parser gives the same tree however its input is cut, and its stack events add up.

use fastrand::Rng;

use crate::dialect::STANDARD;
use crate::soup::{context, soup};
use crate::tree::{Lexeme, Name, Node, NodeId, Parser, Place, Sink};

#[derive(Default)]
struct Recorder {
    /// Each placed node with its data. Adjacent text in one place is joined.
    placed: Vec<(Name, Place, Vec<u8>)>,
    stack: Vec<Node>,
    last_id: NodeId,
    current: Option<(Lexeme, Vec<u8>)>,
}

impl Sink for Recorder {
    fn imply(&mut self, _original: Option<Node>) -> Option<NodeId> {
        self.last_id += 1;
        Some(self.last_id)
    }

    fn push(&mut self, node: Node) {
        self.stack.push(node);
    }

    fn pop(&mut self, node: Node) {
        assert_eq!(self.stack.pop(), Some(node));
    }

    fn remove(&mut self, depth: usize, node: Node) {
        assert_eq!(self.stack.remove(depth), node);
    }

    fn insert(&mut self, depth: usize, node: Node) {
        self.stack.insert(depth, node);
    }

    fn place(&mut self, node: Node, place: Place) {
        let mut data = Vec::new();
        if let Some((lexeme, raw)) = self.current.as_ref().filter(|_| !node.is_element()) {
            lexeme.decoding(node.namespace).append(raw, STANDARD, &mut data);
        }
        match self.placed.last_mut() {
            _ if node.name == Name::TEXT && data.is_empty() => {}
            Some((Name::TEXT, last, text)) if (node.name, place) == (Name::TEXT, *last) => {
                text.append(&mut data);
            }
            _ => self.placed.push((node.name, place, data)),
        }
    }
}

fn record(chunks: &[&[u8]], context: Option<&str>) -> Vec<(Name, Place, Vec<u8>)> {
    let mut parser =
        context.map_or_else(Parser::document, |it| Parser::fragment(it.as_bytes(), 0).unwrap());
    let mut sink =
        Recorder { stack: parser.builder().open_nodes().collect(), ..Default::default() };
    let mut buffer = Vec::new();
    for (index, chunk) in chunks.iter().enumerate() {
        buffer.extend_from_slice(chunk);
        while let Some(lexeme) = parser.next(&buffer, 0, index + 1 == chunks.len()) {
            sink.current = Some((lexeme, lexeme.token.text.of(&buffer).to_vec()));
            sink.last_id += NodeId::from(lexeme.token.is_tag());
            parser.process(&buffer, &lexeme, sink.last_id, &mut sink).unwrap();
            assert!(parser.builder().open_nodes().eq(sink.stack.iter().copied()));
            buffer.drain(..lexeme.token.span.end);
        }
    }
    parser.finish(&mut sink).unwrap();
    assert!(buffer.is_empty() && sink.stack.is_empty());
    sink.placed
}

#[test]
fn cutting_the_input_changes_nothing() {
    let mut random = Rng::with_seed(3);
    for _ in 0..20_000 {
        let (html, context) = (soup(&mut random), context(&mut random));
        let mut chunks: Vec<&[u8]> = html.as_bytes().chunks(random.usize(1..6)).collect();
        chunks.push(b"");
        assert_eq!(record(&chunks, context), record(&[html.as_bytes()], context), "{html:?}");
    }
}
