//! A whole block, as its visitor sees it when its closing delimiter has come.
//!
//! As in WordPress, a closing delimiter ends the innermost open block, whatever type it names.

use super::text_guard::{TextGuard, is_plain_html};
use crate::rewriter::edits::Content;
use crate::rewriter::reading::{Reader, Slot, Turn};
use crate::rewriter::writing::{BlockEnd, Writer};
use crate::tree::NodeId;

/// A block that a visitor wants, from its opening delimiter on.
pub(super) struct HeldBlock {
    /// With its namespace.
    block_type: Vec<u8>,
    json: Option<Vec<u8>>,
    turn: Turn,
    /// The element in which it opened, and whether that is [plain](is_plain_html).
    parent: NodeId,
    opened_in_plain_html: bool,
    /// How many blocks that nobody wants are open inside it.
    open_inside: usize,
    end: BlockEnd,
    /// Whether cutting it out can change how later tags are read, as if `</svg>` went with it.
    sets_context: bool,
    replacement: Option<Vec<u8>>,
}

impl HeldBlock {
    pub fn block_type(&self) -> &[u8] {
        &self.block_type
    }

    pub fn write(self, reader: &Reader, writer: &mut Writer) {
        writer.release_block(reader, self.turn, self.end, self.replacement.as_deref());
    }
}

/// The held blocks that are open, from the outermost.
#[derive(Default)]
pub(super) struct OpenBlocks(Vec<HeldBlock>);

impl OpenBlocks {
    /// Writes the opening or void delimiter of a block that is wanted.
    pub fn open(
        &mut self,
        reader: &Reader,
        writer: &mut Writer,
        (parent, turn): (Slot, Turn),
        (block_type, json): (Vec<u8>, Option<Vec<u8>>),
        pieces: [&[u8]; 3],
    ) {
        self.0.push(HeldBlock {
            block_type,
            json,
            turn,
            parent: reader[parent].node.id,
            opened_in_plain_html: is_plain_html(reader, parent),
            open_inside: 0,
            end: writer.open_block(reader, turn, pieces),
            sets_context: false,
            replacement: None,
        });
    }

    /// Ends the block that has just opened, as it is void.
    pub fn end_void(&mut self) -> Option<HeldBlock> {
        self.0.pop()
    }

    pub fn open_unwanted(&mut self) {
        self.0.last_mut().into_iter().for_each(|block| block.open_inside += 1);
    }

    /// Writes a closing delimiter, and gives the held block that it ends.
    pub fn close(
        &mut self,
        reader: &Reader,
        writer: &mut Writer,
        parent: Slot,
        pieces: [&[u8]; 3],
    ) -> Option<HeldBlock> {
        let end = writer.close_block(reader, pieces);
        let Some(block) = self.0.pop_if(|block| block.open_inside == 0) else {
            self.0.last_mut()?.open_inside -= 1;
            return None;
        };
        let sets_context = block.parent != reader[parent].node.id
            && !(block.opened_in_plain_html && is_plain_html(reader, parent));
        writer.is_holding(reader, block.turn).then_some(HeldBlock { end, sets_context, ..block })
    }
}

pub struct Block<'a> {
    block: &'a mut HeldBlock,
    guard: &'a mut TextGuard,
    reader: &'a Reader,
    writer: &'a mut Writer,
}

impl<'a> Block<'a> {
    pub(super) fn new(
        block: &'a mut HeldBlock,
        guard: &'a mut TextGuard,
        reader: &'a Reader,
        writer: &'a mut Writer,
    ) -> Block<'a> {
        Block { block, guard, reader, writer }
    }

    /// With its namespace.
    pub fn block_type(&self) -> &[u8] {
        &self.block.block_type
    }

    /// As the visitors of its opening delimiter have left it.
    pub fn json(&self) -> Option<&[u8]> {
        self.block.json.as_deref()
    }

    /// What stands between the delimiters, with the edits that have been made there.
    pub fn inner_html(&mut self) -> &[u8] {
        let (block, content) = self.writer.held_block(self.reader, self.block.turn, self.block.end);
        &block[content]
    }

    pub fn outer_html(&mut self) -> &[u8] {
        self.writer.held_block(self.reader, self.block.turn, self.block.end).0
    }

    /// Says whether it was taken.
    pub fn replace(&mut self, content: Content) -> bool {
        let is_taken = !self.block.sets_context || self.guard.displace(self.block.turn);
        if is_taken {
            self.block.replacement = Some(content.markup().into());
        }
        is_taken
    }

    pub fn is_removed(&self) -> bool {
        self.block.replacement.is_some()
    }
}
