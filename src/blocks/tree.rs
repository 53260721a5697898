//! Nests a document's blocks as `WP_Block_Parser::parse()` does.

use std::ops::Range;

use super::{Blanks, Delimiter, Kind, Scanner};

/// Receives the blocks of a document. Ranges are offsets into that document.
pub trait TreeBuilder {
    /// A block that may still gain content.
    type Block;

    /// Starts a block for an opener or a void delimiter.
    fn open(&mut self, delimiter: &Delimiter) -> Self::Block;
    /// Sees a closer, whose attributes belong to no block.
    fn see_closer(&mut self, delimiter: &Delimiter);
    fn append_html(&mut self, block: &mut Self::Block, html: Range<usize>);
    fn append_block(&mut self, block: &mut Self::Block, inner: Self::Block);
    /// Adds a finished block to the top level.
    fn output_block(&mut self, block: Self::Block);
    /// Adds HTML that is outside any block to the top level.
    fn output_freeform(&mut self, html: Range<usize>);
}

/// Feeds `builder` the whole document, and returns the offset after the last delimiter it used.
pub fn build_tree<B: TreeBuilder>(document: &[u8], blanks: Blanks, builder: &mut B) -> usize {
    let mut scanner = Scanner::new(document, blanks);
    let mut tree = Tree { document, builder, stack: Vec::new() };
    let mut offset = 0;
    while let Some(delimiter) = scanner.find(offset) {
        if delimiter.kind() == Kind::Closer {
            tree.builder.see_closer(&delimiter);
            // After a closer that closes nothing, the rest is freeform HTML.
            let Some(frame) = tree.stack.pop() else { break };
            tree.close(frame, &delimiter.span);
        } else {
            tree.open(&delimiter, offset);
        }
        offset = delimiter.span.end;
    }
    tree.finish(offset);
    offset
}

struct Tree<'a, B: TreeBuilder> {
    document: &'a [u8],
    builder: &'a mut B,
    stack: Vec<Frame<B::Block>>,
}

struct Frame<Block> {
    block: Block,
    /// The HTML between the previous delimiter and the block's opener.
    leading_html: Range<usize>,
    /// Where the content starts that the block has not received yet.
    content_at: usize,
}

impl<B: TreeBuilder> Tree<'_, B> {
    fn open(&mut self, delimiter: &Delimiter, offset: usize) {
        let frame = Frame {
            block: self.builder.open(delimiter),
            leading_html: offset..delimiter.span.start,
            content_at: delimiter.span.end,
        };
        match delimiter.kind() {
            Kind::Void => self.attach(frame, delimiter.span.end),
            _ => self.stack.push(frame),
        }
    }

    fn close(&mut self, mut frame: Frame<B::Block>, closer: &Range<usize>) {
        let html = frame.content_at..closer.start;
        // An inner block keeps its last piece of HTML even when that is empty.
        if !self.stack.is_empty() || is_truthy(&self.document[html.clone()]) {
            self.builder.append_html(&mut frame.block, html);
        }
        self.attach(frame, closer.end);
    }

    /// Gives a block that ends at `end` to its parent, or to the top level.
    fn attach(&mut self, frame: Frame<B::Block>, end: usize) {
        let Some(parent) = self.stack.last_mut() else {
            return self.output(frame);
        };
        if is_truthy(&self.document[frame.leading_html.clone()]) {
            self.builder.append_html(&mut parent.block, frame.leading_html);
        }
        self.builder.append_block(&mut parent.block, frame.block);
        parent.content_at = end;
    }

    fn output(&mut self, frame: Frame<B::Block>) {
        if !frame.leading_html.is_empty() {
            self.builder.output_freeform(frame.leading_html);
        }
        self.builder.output_block(frame.block);
    }

    fn finish(&mut self, offset: usize) {
        let end = self.document.len();
        if self.stack.is_empty() && offset < end {
            self.builder.output_freeform(offset..end);
        }
        // Unclosed blocks come out flat, innermost first, and each repeats the rest of the document.
        while let Some(mut frame) = self.stack.pop() {
            if is_truthy(&self.document[frame.content_at..]) {
                self.builder.append_html(&mut frame.block, frame.content_at..end);
            }
            self.output(frame);
        }
    }
}

/// WordPress tests HTML for emptiness by PHP's rule, and so drops a lone zero.
pub fn is_truthy(html: &[u8]) -> bool {
    !matches!(html, b"" | b"0")
}
