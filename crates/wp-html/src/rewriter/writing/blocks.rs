//! Whole blocks, which are held in the output from their opening delimiter to their closing one.
//!
//! A block is a range of bytes, as it is to WordPress, and need not nest with the elements:
//! `<!-- wp:html --><div><!-- /wp:html -->` is one.

use std::ops::Range;

use super::Writer;
use super::held::Hold;
use super::output::Mark;
use crate::rewriter::reading::{Reader, Turn};

/// How the output ends right after a block: `…<!-- /wp:a -->` and what a visitor put after that.
#[derive(Clone, Copy, Default)]
pub struct BlockEnd {
    closer_len: usize,
    following_len: usize,
}

impl Writer {
    /// Writes an opening or void delimiter between what goes before and after it, and holds the
    /// output from there.
    pub fn open_block(&mut self, reader: &Reader, turn: Turn, pieces: [&[u8]; 3]) -> BlockEnd {
        let opener = self.write_delimiter(reader, pieces);
        let following_len = (self.output.end() - opener.end) as usize;
        self.holds.push(Hold::new(turn, opener, Vec::new()));
        BlockEnd { closer_len: 0, following_len }
    }

    /// Writes a closing delimiter in the same way.
    pub fn close_block(&mut self, reader: &Reader, pieces: [&[u8]; 3]) -> BlockEnd {
        let Range { start, end } = self.write_delimiter(reader, pieces);
        BlockEnd {
            closer_len: (end - start) as usize,
            following_len: (self.output.end() - end) as usize,
        }
    }

    fn write_delimiter(
        &mut self,
        reader: &Reader,
        [before, own, after]: [&[u8]; 3],
    ) -> Range<Mark> {
        self.replace_token(reader, &[before]);
        let start = self.output.end();
        self.output.insert(own);
        let end = self.output.end();
        self.output.insert(after);
        start..end
    }

    /// A block is not, if its opening delimiter was in an element that has since been removed.
    pub fn is_holding(&self, reader: &Reader, turn: Turn) -> bool {
        self.hold_of(reader, turn).is_some()
    }

    /// The held block that has just ended, and where its content is in that.
    pub fn held_block(
        &mut self,
        reader: &Reader,
        turn: Turn,
        end: BlockEnd,
    ) -> (&[u8], Range<usize>) {
        let at = self.hold_of(reader, turn).expect("the block is held");
        self.apply_patches(reader, at);
        let hold = &self.holds[at];
        let block = self.output.since(hold.start());
        let block = &block[..block.len() - end.following_len];
        reader.effort().revisit_bytes(block.len());
        (block, (hold.content_start() - hold.start()) as usize..block.len() - end.closer_len)
    }

    /// Stops holding it, and puts any replacement in its place.
    pub fn release_block(
        &mut self,
        reader: &Reader,
        turn: Turn,
        end: BlockEnd,
        replacement: Option<&[u8]>,
    ) {
        let at = self.hold_of(reader, turn).expect("the block is held");
        let Some(replacement) = replacement else { return drop(self.holds.remove(at)) };
        self.apply_patches(reader, at);
        let start = self.holds.remove(at).start();
        let following = self.output.cut(self.output.end() - end.following_len as Mark);
        self.output.truncate(start);
        self.output.insert(replacement);
        self.output.insert(&following);
        self.head.marks().for_each(|mark| *mark = start.min(*mark));
        // The P of `<!-- wp:a --><p>one<!-- /wp:a -->two` is still open. Only `two` is left of it.
        for hold in &mut self.holds[at..] {
            *hold = Hold::new(hold.turn(), self.output.end()..self.output.end(), Vec::new());
        }
    }
}
