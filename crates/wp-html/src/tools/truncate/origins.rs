//! Where the visible text stands in the input. Only ASCII blank space tells the two apart.

use std::ops::Range;

use crate::dialect::STANDARD;
use crate::dom::{Dom, Id};
use crate::reference;
use crate::text::Decoding;

/// Moves through the text nodes, as a caller moves through their text.
pub(super) struct Origins<'a> {
    dom: &'a Dom<'a>,
    nodes: std::slice::Iter<'a, Id>,
    decoding: Decoding,
    /// Where the present node ends.
    end: usize,
    /// The latest byte or character reference, and how many of its bytes of text are left.
    unit: Range<usize>,
    left: usize,
}

impl<'a> Origins<'a> {
    pub fn new(dom: &'a Dom, nodes: &'a [Id]) -> Origins<'a> {
        Origins { dom, nodes: nodes.iter(), decoding: Decoding::RAW, end: 0, unit: 0..0, left: 0 }
    }

    /// Passes the next part of the text, and tells where it stands unless it is blank.
    pub fn pass(&mut self, text: &str) -> Option<Range<usize>> {
        let mut start = None;
        for _ in text.bytes().filter(|byte| !byte.is_ascii_whitespace()) {
            while self.left == 0 {
                self.read_unit()?;
            }
            self.left -= 1;
            start.get_or_insert(self.unit.start);
        }
        Some(start?..self.unit.end)
    }

    fn read_unit(&mut self) -> Option<()> {
        let mut at = self.unit.end;
        while at == self.end {
            let node = self.dom.node(*self.nodes.next()?);
            (at, self.decoding) = (node.offset(), node.decoding());
            self.end = at + self.dom.source(node).len();
        }
        let rest = &self.dom.html()[at..self.end];
        let references = self.decoding.references.filter(|_| rest[0] == b'&');
        let (length, bytes) = match references.and_then(|it| reference::read(rest, it, STANDARD)) {
            Some(found) if found.is_blank() => (found.length, 0),
            Some(found) => (found.length, found.text().len()),
            None if rest[0] == 0 => (1, self.decoding.nul.len()),
            None => (1, usize::from(!rest[0].is_ascii_whitespace())),
        };
        (self.unit, self.left) = (at..at + length, bytes);
        Some(())
    }
}
