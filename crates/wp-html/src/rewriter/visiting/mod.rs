//! Steps through the events of the reader's token, and stops wherever a visitor has work.
//!
//! A visitor sees an [`Element`] or a [`Leaf`], which record what it asks for. When the node's last
//! visitor has returned, the writer gets those edits. `text_guard` refuses unsafe ones.

mod ancestry;
mod element;
mod leaf;
mod text_content;
mod text_guard;

use std::rc::Rc;

pub use ancestry::{Ancestor, Ancestry};
pub use element::{Element, Offsets};
pub use leaf::Leaf;

use super::edits::ElementEdits;
use super::error::{EditError, ReadError};
use super::reading::{Event, Reader, Slot};
use super::visitors::{Offer, VisitorId, Visitors};
use super::writing::Writer;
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
}

pub struct Visits {
    visitors: Rc<Visitors>,
    subject: Subject,
    /// The visitors before this one have had their turn at the subject.
    next_visitor: VisitorId,
    element: ElementEdits,
    leaf: LeafEdits,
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
        self.subject = Subject::Nothing;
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

    #[inline]
    fn next_visitor(&mut self, reader: &Reader) -> Option<Visit> {
        let (offer, slot) = match self.subject {
            Subject::Opening => (Offer::Element, self.element.slot),
            Subject::Leaf => self.leaf.offer(reader),
            _ => return self.element.end_visitors.pop_front().map(Visit::End),
        };
        let (progress, waiting) =
            (reader.progress(slot), &self.visitors.interests[self.next_visitor..]);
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
            Subject::Leaf => Leaf::new(&mut self.leaf, &mut self.guard, reader).write(writer)?,
            Subject::Nothing => {}
        }
        Ok(())
    }
}
