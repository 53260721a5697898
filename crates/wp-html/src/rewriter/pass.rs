//! One document on its way through: the three rooms, and the order in which they work.

use std::ops::Deref;
use std::rc::Rc;

use super::error::ReadError;
use super::options::Options;
use super::reading::Reader;
use super::visiting::{Block, Element, Halt, Leaf, Visit, Visits};
use super::visitors::Visitors;
use super::writing::Writer;

/// Call [`Pass::write`] or [`Pass::end`], then [`Pass::next_visit`] until it gives `None`, and
/// then [`Pass::take_output`].
pub struct Pass {
    reader: Reader,
    writer: Writer,
    visits: Visits,
}

impl Pass {
    pub fn new(visitors: Rc<Visitors>, options: &Options) -> Pass {
        Pass {
            reader: Reader::new(visitors.clone(), options),
            writer: Writer::new(options),
            visits: Visits::new(visitors),
        }
    }

    pub fn write(&mut self, chunk: &[u8]) {
        self.reader.push(chunk);
        self.writer.make_room_for_input(chunk.len());
    }

    /// [`Pass::write`] and [`Pass::end`]. If that is the whole document, it is not copied.
    pub fn write_last(&mut self, chunk: impl Deref<Target = [u8]> + 'static) {
        self.writer.make_room_for_input(chunk.len());
        self.reader.push_last(chunk);
    }

    /// Says that no more input follows.
    pub fn end(&mut self) {
        self.reader.end();
    }

    /// Goes on to the next visit. `None` means that all input so far has been dealt with.
    pub fn next_visit(&mut self) -> Result<Option<Visit>, ReadError> {
        loop {
            match self.visits.advance(&mut self.reader, &mut self.writer)? {
                Halt::Visit(visit) => return Ok(Some(visit)),
                Halt::NeedsInput => return Ok(None),
                Halt::NeedsToken => {}
            }
            let has_token = self.reader.read(self.writer.attention());
            self.writer.follow(&mut self.reader);
            if !has_token? {
                return self.pause().map(|()| None);
            }
        }
    }

    /// Before waiting for more input: frees what is done with, and checks what is left.
    fn pause(&mut self) -> Result<(), ReadError> {
        let Pass { reader, writer, .. } = self;
        writer.catch_up(reader);
        if reader.is_finished() {
            writer.write_remainder(reader);
            return Ok(());
        }
        if let Some(saved_tags_len) = reader.forget_read() {
            writer.start_over_in_buffer();
            reader.check_buffered(saved_tags_len)?;
        }
        reader.check_buffered(reader.unread().len())?;
        reader.check_buffered(writer.held_len())
    }

    /// The element that is being visited.
    #[inline]
    pub fn element(&mut self) -> Option<Element<'_>> {
        self.visits.element(&self.reader, &mut self.writer)
    }

    /// The text or comment that is being visited.
    pub fn leaf(&mut self) -> Option<Leaf<'_>> {
        self.visits.leaf(&self.reader)
    }

    /// The whole block that is being visited.
    pub fn block(&mut self) -> Option<Block<'_>> {
        self.visits.block(&self.reader, &mut self.writer)
    }

    /// Whether the input ended in a tag, a comment, or a SCRIPT or the like that has no end tag.
    pub fn ended_inside_token(&self) -> bool {
        self.reader.ended_inside_token()
    }

    /// Hands out the output that no edit can change any more.
    pub fn take_output<T>(&mut self, take: impl FnOnce(&[u8]) -> T) -> T {
        self.writer.release(take)
    }

    /// [`Pass::take_output`] without a copy, for when the input and the visits have ended.
    pub fn take_last_output(&mut self) -> Vec<u8> {
        assert!(self.reader.is_finished(), "edits can still change the output");
        self.writer.release_all()
    }

    /// Gives up, also in the middle of a visit. Hands out the output that has not been taken, and
    /// after it the remaining input as it came. Edits that were not yet written are lost.
    pub fn abort<T>(&mut self, take: impl FnOnce(&[u8]) -> T) -> T {
        self.visits.stop();
        self.writer.give_up(&mut self.reader);
        self.take_output(take)
    }

    #[cfg(test)]
    pub(super) fn effort(&self) -> &super::effort::Effort {
        self.reader.effort()
    }

    #[cfg(test)]
    pub(super) fn output_len(&self) -> u64 {
        self.writer.output_len()
    }
}
