//! Nests a document's blocks as `WP_Block_Parser::parse()` does.

use std::ops::Range;

use smallvec::SmallVec;

use super::{Blanks, Delimiter, Kind, Scanner};

/// Receives the blocks of a document. Ranges are offsets into that document.
pub trait TreeBuilder {
    /// A block that may still gain content.
    type OpenBlock;
    type Block;

    /// Starts a block for an opener or a void delimiter.
    fn open(&mut self, delimiter: &Delimiter) -> Self::OpenBlock;
    /// Sees a closer, whose attributes belong to no block.
    fn see_closer(&mut self, delimiter: &Delimiter);
    fn append_html(&mut self, block: &mut Self::OpenBlock, html: Range<usize>);
    fn append_block(&mut self, block: &mut Self::OpenBlock, inner: Self::Block);
    /// With a `source`, that text makes this very block wherever it stands, in any document.
    fn finish(&mut self, block: Self::OpenBlock, source: Option<Range<usize>>) -> Self::Block;
    /// A block whose `source` stands again at this delimiter, and the offset after it.
    /// This is asked right before each call of `open()`.
    fn recall(&mut self, _delimiter: &Delimiter) -> Option<(Self::Block, usize)> {
        None
    }
    /// Adds a block to the top level.
    fn output_block(&mut self, block: Self::Block);
    /// Adds HTML that is outside any block to the top level.
    fn output_freeform(&mut self, html: Range<usize>);
}

/// Feeds `builder` the whole document, and returns the offset after the last delimiter it used.
pub fn build_tree<B: TreeBuilder>(document: &[u8], blanks: Blanks, builder: &mut B) -> usize {
    let scanner = Scanner::new(document, blanks);
    let mut tree = Tree { document, scanner, builder, stack: SmallVec::new() };
    let mut offset = 0;
    while let Some(delimiter) = tree.scanner.find(offset) {
        if delimiter.kind() == Kind::Closer {
            tree.builder.see_closer(&delimiter);
            // After a closer that closes nothing, the rest is freeform HTML.
            let Some(frame) = tree.stack.pop() else { break };
            tree.close(frame, &delimiter.span);
            offset = delimiter.span.end;
        } else {
            offset = tree.open(&delimiter, offset);
        }
    }
    tree.finish(offset);
    offset
}

struct Tree<'a, B: TreeBuilder> {
    document: &'a [u8],
    scanner: Scanner<'a>,
    builder: &'a mut B,
    stack: SmallVec<[Frame<B::OpenBlock>; 8]>,
}

struct Frame<Block> {
    block: Block,
    /// The HTML between the previous delimiter and the block's opener.
    leading_html: Range<usize>,
    /// Where the content starts that the block has not received yet.
    content_at: usize,
}

impl<B: TreeBuilder> Tree<'_, B> {
    /// Returns the offset at which to go on.
    fn open(&mut self, delimiter: &Delimiter, offset: usize) -> usize {
        let (leading_html, end) = (offset..delimiter.span.start, delimiter.span.end);
        if let Some((block, end)) = self.builder.recall(delimiter) {
            self.attach(block, leading_html, end);
            return end;
        }
        let block = self.builder.open(delimiter);
        if delimiter.kind() == Kind::Void {
            let block = self.builder.finish(block, Some(delimiter.span.clone()));
            self.attach(block, leading_html, end);
        } else {
            self.stack.push(Frame { block, leading_html, content_at: end });
        }
        end
    }

    fn close(&mut self, mut frame: Frame<B::OpenBlock>, closer: &Range<usize>) {
        let html = frame.content_at..closer.start;
        // Only an inner block keeps a last piece of HTML that is empty.
        let is_kept_anywhere = is_truthy(&self.document[html.clone()]);
        if is_kept_anywhere || !self.stack.is_empty() {
            self.builder.append_html(&mut frame.block, html);
        }
        // Attributes that never close here might do so in another document.
        let stands_alone = is_kept_anywhere && closer.end <= self.scanner.unclosed_json_from;
        let source = stands_alone.then_some(frame.leading_html.end..closer.end);
        let block = self.builder.finish(frame.block, source);
        self.attach(block, frame.leading_html, closer.end);
    }

    /// Gives a block that ends at `end` to its parent, or to the top level.
    fn attach(&mut self, block: B::Block, leading_html: Range<usize>, end: usize) {
        let Some(parent) = self.stack.last_mut() else {
            return self.output(block, leading_html);
        };
        if is_truthy(&self.document[leading_html.clone()]) {
            self.builder.append_html(&mut parent.block, leading_html);
        }
        self.builder.append_block(&mut parent.block, block);
        parent.content_at = end;
    }

    fn output(&mut self, block: B::Block, leading_html: Range<usize>) {
        if !leading_html.is_empty() {
            self.builder.output_freeform(leading_html);
        }
        self.builder.output_block(block);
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
            let block = self.builder.finish(frame.block, None);
            self.output(block, frame.leading_html);
        }
    }
}

/// WordPress tests HTML for emptiness by PHP's rule, and so drops a lone zero.
pub fn is_truthy(html: &[u8]) -> bool {
    !matches!(html, b"" | b"0")
}
