//! Steps through the events of the reader's token, and stops wherever a visitor has work.
//!
//! A visitor sees an [`Element`], a [`Leaf`] or a [`Block`], which record what it asks for.
//! When the node's last
//! visitor has returned, the writer gets those edits. `text_guard` refuses unsafe ones.

mod ancestry;
mod block;
mod element;
mod leaf;
mod text_content;
mod text_guard;

use std::rc::Rc;

pub use ancestry::{Ancestor, Ancestry};
pub use block::Block;
pub use element::{Element, Offsets};
pub use leaf::Leaf;

use super::edits::ElementEdits;
use super::error::{EditError, ReadError};
use super::reading::{Event, ROOT, Reader, Slot};
use super::visitors::{Offer, VisitorId, Visitors};
use super::writing::Writer;
use crate::wordpress::blocks::Kind;
use block::{HeldBlock, OpenBlocks};
use leaf::LeafEdits;
use text_guard::TextGuard;

/// A visitor whose turn it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visit {
    /// One of the [`Visitors`].
    Match(VisitorId),
    /// The number that was given to [`Element::on_end`].
    End(VisitorId),
}

/// Why [`Visits::advance`] has returned.
pub enum Halt {
    Visit(Visit),
    /// All events of the token have been dealt with.
    NeedsToken,
    /// The present one cannot be, until the reader can look further ahead.
    NeedsInput,
}

/// What is being visited.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Subject {
    Nothing,
    Opening,
    Closing,
    Leaf,
    Block,
}

pub struct Visits {
    visitors: Rc<Visitors>,
    subject: Subject,
    /// The visitors before this one have had their turn at the subject.
    next_visitor: VisitorId,
    element: ElementEdits,
    leaf: LeafEdits,
    open_blocks: OpenBlocks,
    /// The one that is being visited.
    block: Option<HeldBlock>,
    guard: TextGuard,
}

impl Visits {
    pub fn new(visitors: Rc<Visitors>) -> Visits {
        Visits {
            visitors,
            subject: Subject::Nothing,
            next_visitor: 0,
            element: ElementEdits::default(),
            leaf: LeafEdits::default(),
            open_blocks: OpenBlocks::default(),
            block: None,
            guard: TextGuard::default(),
        }
    }

    #[inline(always)]
    pub fn advance(&mut self, reader: &mut Reader, writer: &mut Writer) -> Result<Halt, ReadError> {
        loop {
            if self.subject != Subject::Nothing {
                if let Some(visit) = self.next_visitor(reader) {
                    return Ok(Halt::Visit(visit));
                }
                if self.subject == Subject::Opening
                    && self.element.may_hide_late_class()
                    && !reader.can_look_ahead()
                {
                    writer.catch_up(reader);
                    return Ok(Halt::NeedsInput);
                }
                self.conclude(reader, writer)?;
                if self.block.is_some() {
                    reader.check_buffered(writer.held_len())?;
                    (self.subject, self.next_visitor) = (Subject::Block, 0);
                    continue;
                }
                self.subject = Subject::Nothing;
                reader.next_event();
            }
            while self.subject == Subject::Nothing {
                let Some(event) = reader.event() else { return Ok(Halt::NeedsToken) };
                match self.begin(event, reader, writer)? {
                    Subject::Nothing => reader.next_event(),
                    subject => (self.subject, self.next_visitor) = (subject, 0),
                }
            }
        }
    }

    /// Ends the present visit, and forgets its edits.
    pub fn stop(&mut self) {
        (self.subject, self.block) = (Subject::Nothing, None);
    }

    #[inline]
    pub fn element<'a>(
        &'a mut self,
        reader: &'a Reader,
        writer: &'a mut Writer,
    ) -> Option<Element<'a>> {
        let is_at_end = self.subject == Subject::Closing;
        (is_at_end || self.subject == Subject::Opening)
            .then(|| Element::new(&mut self.element, &mut self.guard, reader, writer, is_at_end))
    }

    pub fn leaf<'a>(&'a mut self, reader: &'a Reader) -> Option<Leaf<'a>> {
        (self.subject == Subject::Leaf).then(|| Leaf::new(&mut self.leaf, &mut self.guard, reader))
    }

    pub fn block<'a>(
        &'a mut self,
        reader: &'a Reader,
        writer: &'a mut Writer,
    ) -> Option<Block<'a>> {
        self.block.as_mut().map(|block| Block::new(block, &mut self.guard, reader, writer))
    }

    #[inline]
    fn next_visitor(&mut self, reader: &Reader) -> Option<Visit> {
        let waiting = &self.visitors.interests[self.next_visitor..];
        let (offer, slot) = match self.subject {
            Subject::Closing => return self.element.end_visitors.pop_front().map(Visit::End),
            _ if waiting.is_empty() => return None,
            Subject::Opening if self.element.slot == ROOT => (Offer::Context, ROOT),
            Subject::Opening => (Offer::Element, self.element.slot),
            Subject::Leaf => self.leaf.offer(reader),
            Subject::Block => (Offer::Block(self.block.as_ref()?.block_type()), ROOT),
            Subject::Nothing => return None,
        };
        let progress = reader.progress(slot);
        self.next_visitor += waiting.iter().position(|it| it.accepts(offer, progress))? + 1;
        Some(Visit::Match(self.next_visitor - 1))
    }

    /// Prepares an event for its visitors. If there is nothing to visit, the event is done.
    #[inline]
    fn begin(
        &mut self,
        event: Event,
        reader: &mut Reader,
        writer: &mut Writer,
    ) -> Result<Subject, ReadError> {
        reader.effort().check(reader.offset(writer.here()), writer.output_len())?;
        match event {
            Event::Open(slot) | Event::Reopen(slot) => {
                return Ok(self.begin_opening(slot, reader, writer));
            }
            Event::Close(slot) | Event::CloseEarly(slot) => {
                if writer.begin_closing(reader, slot, &mut self.element)? {
                    return Ok(Subject::Closing);
                }
            }
            Event::Leaf(parent, namespace) => {
                if !writer.is_dropping() && !reader[parent].hides_children {
                    self.leaf = LeafEdits::new(parent, namespace);
                    return Ok(Subject::Leaf);
                }
            }
            Event::LateTag(slot) => writer.pass_late_tag(reader, slot),
            Event::DroppedNewline => writer.pass_dropped_newline(reader),
        }
        Ok(Subject::Nothing)
    }

    #[inline]
    fn begin_opening(&mut self, slot: Slot, reader: &mut Reader, writer: &mut Writer) -> Subject {
        if !writer.begin_opening(reader, slot) {
            return Subject::Nothing;
        }
        let tag_end = if reader.is_at_start_tag(slot) { reader.token_end() } else { writer.here() };
        self.element.reset();
        self.element.slot = slot;
        self.element.start = reader.offset(writer.here());
        self.element.content_start = reader.offset(tag_end);
        let is_wanted = self.visitors.want_element(reader.progress(slot));
        if is_wanted && !reader[reader[slot].parent].hides_children {
            return Subject::Opening;
        }
        writer.open(reader, &mut self.element);
        Subject::Nothing
    }

    /// Hands what the visitors have asked for to the writer.
    #[inline]
    fn conclude(&mut self, reader: &mut Reader, writer: &mut Writer) -> Result<(), EditError> {
        if self.element.attributes.has_unstored_classes() {
            self.element.attributes.store_classes(&reader.start_tag(self.element.slot));
        }
        match self.subject {
            Subject::Opening => writer.open(reader, &mut self.element),
            Subject::Closing => writer.close(reader, &mut self.element)?,
            Subject::Leaf if self.visitors.want_blocks => {
                self.conclude_delimiter(reader, writer)?
            }
            Subject::Leaf if self.leaf.is_empty() => writer.pass_token(reader),
            Subject::Leaf => Leaf::new(&mut self.leaf, &mut self.guard, reader).write(writer)?,
            Subject::Block => self.block.take().into_iter().for_each(|it| it.write(reader, writer)),
            Subject::Nothing => {}
        }
        Ok(())
    }

    /// The same for a leaf that may be a block's delimiter. If it ends a block that is wanted,
    /// that is visited next.
    #[inline(never)]
    fn conclude_delimiter(
        &mut self,
        reader: &mut Reader,
        writer: &mut Writer,
    ) -> Result<(), EditError> {
        let (turn, (offer, parent)) = (reader.take_turn(), self.leaf.offer(reader));
        let is_comment = matches!(offer, Offer::Comment(Some(_)));
        let mut leaf = Leaf::new(&mut self.leaf, &mut self.guard, reader);
        let Some(delimiter) = is_comment.then(|| leaf.block()).flatten() else {
            return leaf.write(writer);
        };
        let (kind, block_type) = (delimiter.kind, delimiter.full_name());
        if kind == Kind::Closer {
            let close = |pieces: [&[u8]; 3]| self.open_blocks.close(reader, writer, parent, pieces);
            self.block = leaf.with_pieces(close)?;
        } else if self.visitors.want_block(&block_type) {
            let head = (block_type, leaf.block_json());
            leaf.with_pieces(|it| self.open_blocks.open(reader, writer, (parent, turn), head, it))?;
            self.block = if kind == Kind::Void { self.open_blocks.end_void() } else { None };
        } else {
            if kind == Kind::Opener {
                self.open_blocks.open_unwanted();
            }
            leaf.write(writer)?;
        }
        Ok(())
    }
}
