//! Tags that the input leaves out.
//!
//! In `<p>one<div>`, the DIV's start tag also ends the P. Markup that goes between the two, or
//! takes the DIV's place, would land inside the P. So before an edit, the tags that the token
//! has implied up to that point are spelled out. Without an edit, none ever is.

use std::cell::OnceCell;

use super::Pass;
use super::frames::{Origin, Slot, Tags, slot_of};
use super::outline::Event;
use crate::tag::Tag;
use crate::token::Token;

impl Pass {
    /// Finds the element whose end tag the token is, and makes its closing the last event.
    pub(super) fn find_ended_element(&mut self, end_tag: &Token) {
        let is_heading =
            |tag| matches!(tag, Tag::H1 | Tag::H2 | Tag::H3 | Tag::H4 | Tag::H5 | Tag::H6);
        let is_named = |slot: Slot| match self.frames[slot].node.tag {
            Tag::Other => end_tag.tag == Tag::Other,
            tag => tag == end_tag.tag || (is_heading(tag) && is_heading(end_tag.tag)),
        };
        let events = &mut self.log.events;
        let early = events.iter().position(|event| {
            matches!(*event, Event::CloseEarly(slot) if is_named(slot) && end_tag.tag != Tag::Other)
        });
        let last =
            || events.iter().rposition(|it| matches!(*it, Event::Close(slot) if is_named(slot)));
        let Some(at) = early.or_else(last) else { return };
        if let Event::Close(slot) | Event::CloseEarly(slot) = events[at] {
            self.current.ends = Some(slot);
        }
        events[at..].rotate_left(1);
    }

    /// Whether the element needs a start tag written, as a parser of the output would not make it.
    pub(super) fn is_lost(&self, slot: Slot) -> bool {
        self.log.events[self.current.event] == Event::Reopen(slot) || self.is_orphaned_copy(slot)
    }

    fn is_orphaned_copy(&self, slot: Slot) -> bool {
        self.original_of(slot).is_some_and(|original| self.frames[original].tags == Tags::Gone)
    }

    fn original_of(&self, copy: Slot) -> Option<Slot> {
        if let Origin::Copy(original) = self.frames[copy].origin { Some(original) } else { None }
    }

    /// Writes the tags that must come before an edited element's start tag.
    pub(super) fn spell_implied_tags(&mut self, slot: Slot) {
        self.spell_events(self.current.event, None);
        // An end tag stops the parser from making a copy, which can then be written out instead.
        // Those that would follow inside it go too, or they would be made around it.
        if self.current.event < self.current.unlisted || self.original_of(slot).is_none() {
            return;
        }
        let copies = self.log.events[self.current.event..].iter().map_while(|event| match *event {
            Event::Open(copy) => self.original_of(copy),
            _ => None,
        });
        let copies: Vec<Slot> = copies.collect();
        self.current.unlisted = self.current.event + copies.len();
        for original in copies.into_iter().rev() {
            let frame = &mut self.frames[original];
            if std::mem::replace(&mut frame.tags, Tags::Gone) != Tags::Gone {
                frame.start_tag(&self.input.buffer).write_end_tag(self.output.verbatim());
            }
        }
    }

    /// Like [`Pass::spell_implied_tags`], for an element that may yet turn out not to be edited.
    pub(super) fn tags_to_spell_later(&self, slot: Slot) -> Vec<u8> {
        let mut tags = Vec::new();
        let copied = OnceCell::new();
        for &event in self.unspelled(self.current.event) {
            // Its end tag would also stop its copies, and by then it is too late to write those.
            let is_copied =
                |slot| copied.get_or_init(|| self.originals()).binary_search(slot).is_ok();
            if !matches!(&event, Event::Close(slot) if is_copied(slot)) {
                self.spell(event, None, &mut tags);
            }
        }
        if let Origin::Copy(_) = self.frames[slot].origin {
            self.frames[slot].start_tag(&self.input.buffer).write_end_tag(&mut tags);
        }
        tags
    }

    /// The elements that the token copies, or that a later one may. They are sorted.
    fn originals(&self) -> Vec<Slot> {
        let listed = self.parser.builder().formatting_elements().rev().map_while(|it| it);
        let copied = self.log.events.iter().filter_map(|event| match *event {
            Event::Open(copy) => self.original_of(copy),
            _ => None,
        });
        let mut originals: Vec<Slot> = listed.map(slot_of).chain(copied).collect();
        self.effort.revisit_elements(originals.len() + self.log.events.len());
        originals.sort_unstable();
        originals
    }

    /// Catches up, and writes the implied tags of the events before that index.
    pub(super) fn spell_events(&mut self, until: usize, edited: Option<Slot>) {
        self.catch_up();
        let mut tags = Vec::new();
        for at in until - self.unspelled(until).len()..until {
            let event = self.log.events[at];
            match event {
                _ if !self.spell(event, edited, &mut tags) => {}
                Event::Open(slot) => self.frames[slot].tags = Tags::Spelled,
                Event::Close(slot) => self.frames[slot].tags = Tags::Gone,
                _ => {}
            }
        }
        self.current.spelled = self.current.spelled.max(until);
        self.output.insert(&tags);
    }

    fn unspelled(&self, until: usize) -> &[Event] {
        let is_spared = self.dropping.is_some() || self.head.is_cut_short_by(self.current.first_id);
        self.log.events.get(self.current.spelled..until).filter(|_| !is_spared).unwrap_or_default()
    }

    /// Appends the tag that stands for an event, and says whether there is one.
    fn spell(&self, event: Event, edited: Option<Slot>, out: &mut Vec<u8>) -> bool {
        let (Event::Open(slot) | Event::Close(slot)) = event else { return false };
        let frame = &self.frames[slot];
        let is_unwritten = frame.origin == Origin::Implied && frame.tags == Tags::AsInInput;
        // Input without a doctype is often a fragment, which should not grow a BODY tag.
        let is_unwelcome = is_unwritten
            && matches!(frame.node.tag, Tag::Html | Tag::Head | Tag::Body)
            && self.parser.builder().quirks
            && edited != Some(slot);
        let tag = frame.start_tag(&self.input.buffer);
        match event {
            _ if is_unwelcome || frame.tags == Tags::Gone || frame.is_void() => return false,
            Event::Open(_) if is_unwritten => tag.write(out),
            // A copy whose original has just had its end tag spelled out.
            Event::Open(_) if self.is_orphaned_copy(slot) => {
                self.effort.copy(frame.source.len);
                tag.write(out);
            }
            Event::Open(_) => return false,
            _ if frame.is_self_closed() || frame.node.is(Tag::Plaintext) => return false,
            // The token itself is the end tag of the element that this is a copy of.
            _ if frame.origin == Origin::Repair && self.current.ends.is_some() => return false,
            _ => tag.write_end_tag(out),
        }
        true
    }
}
