//! Tags that the input leaves out.
//!
//! In `<p>one<div>`, the DIV's start tag also ends the P. Markup that goes between the two, or
//! takes the DIV's place, would land inside the P. So before an edit, the tags that the token
//! has implied up to that point are spelled out. Without an edit, none ever is.

use std::cell::OnceCell;

use super::Writer;
use super::tags::Tags;
use crate::rewriter::kinds::{is_self_closed, is_void};
use crate::rewriter::reading::{Event, Origin, ROOT, Reader, Slot, slot_of};
use crate::tag::Tag;

impl Writer {
    /// Whether the element needs a start tag written, as a parser of the output would not make it.
    pub(super) fn is_lost(&self, reader: &Reader, slot: Slot) -> bool {
        reader.event() == Some(Event::Reopen(slot)) || self.is_orphaned_copy(reader, slot)
    }

    /// The second B of `<p><b>one<p>two` is one, if the first has been removed or given an end tag.
    fn is_orphaned_copy(&self, reader: &Reader, slot: Slot) -> bool {
        original_of(reader, slot).is_some_and(|it| self.tags.of(reader[it].node) == Tags::Gone)
    }

    /// Writes the tags that must come before an edited element's start tag.
    ///
    /// In `<p><b><i>one<p>two`, a parser copies B and I at `two`. If the second B is to get a tag
    /// of its own, `</i></b>` comes first: that makes the parser forget both, and copy neither.
    pub(super) fn spell_implied_tags(&mut self, reader: &Reader, slot: Slot) {
        let position = reader.position();
        self.spell_events(reader, position, None);
        if position < self.cursor.unlisted || original_of(reader, slot).is_none() {
            return;
        }
        let copied = reader.events()[position..].iter().map_while(|&it| copied_by(reader, it));
        let originals: Vec<Slot> = copied.collect();
        self.cursor.unlisted = position + originals.len();
        for original in originals.into_iter().rev() {
            if self.tags.of(reader[original].node) != Tags::Gone {
                self.tags.set(reader[original].node, Tags::Gone);
                reader.start_tag(original).write_end_tag(self.output.verbatim());
            }
        }
    }

    /// Like [`Writer::spell_implied_tags`], for an element that may yet turn out not to be edited.
    ///
    /// For the second P of `<p><b>one<p>two` that is `</p>` alone. A `</b>` would stop the copy
    /// around `two`, and by the time that the tags are used, it is too late to write that copy.
    pub(super) fn tags_to_spell_later(&self, reader: &Reader, slot: Slot) -> Vec<u8> {
        let (mut tags, copied) = (Vec::new(), OnceCell::new());
        let is_copied = |slot| copied.get_or_init(|| originals(reader)).binary_search(slot).is_ok();
        for event in self.unspelled(reader, reader.position()) {
            if !matches!(event, Event::Close(slot) if is_copied(slot)) {
                self.spell(reader, *event, None, &mut tags);
            }
        }
        if original_of(reader, slot).is_some() {
            reader.start_tag(slot).write_end_tag(&mut tags);
        }
        tags
    }

    /// Catches up, and writes the implied tags of the events before that index.
    pub(super) fn spell_events(&mut self, reader: &Reader, until: usize, edited: Option<Slot>) {
        self.catch_up(reader);
        let mut tags = Vec::new();
        for &event in self.unspelled(reader, until) {
            match event {
                _ if !self.spell(reader, event, edited, &mut tags) => {}
                Event::Open(slot) => self.tags.set(reader[slot].node, Tags::Spelled),
                Event::Close(slot) => self.tags.set(reader[slot].node, Tags::Gone),
                _ => {}
            }
        }
        self.cursor.spelled = self.cursor.spelled.max(until);
        self.output.insert(&tags);
    }

    fn unspelled<'a>(&self, reader: &'a Reader, until: usize) -> &'a [Event] {
        let is_spared = self.is_dropping() || self.head.is_cut_short_by(reader.token_id());
        reader.events().get(self.cursor.spelled..until).filter(|_| !is_spared).unwrap_or_default()
    }

    /// Appends the tag that stands for an event, and says whether there is one.
    fn spell(
        &self,
        reader: &Reader,
        event: Event,
        edited: Option<Slot>,
        out: &mut Vec<u8>,
    ) -> bool {
        let (Event::Open(slot) | Event::Close(slot)) = event else { return false };
        let (frame, tag) = (&reader[slot], reader.start_tag(slot));
        let tags = self.tags.of(frame.node);
        let is_unwritten = frame.origin == Origin::Implied && tags == Tags::AsInInput;
        // `<title>Tea</title><p>` should not grow a BODY tag, unless that is what is edited.
        let is_unwelcome = is_unwritten
            && matches!(frame.node.tag, Tag::Html | Tag::Head | Tag::Body)
            && reader.builder().quirks
            && edited != Some(slot);
        match event {
            _ if slot == ROOT || is_unwelcome || tags == Tags::Gone || is_void(frame.node) => {
                return false;
            }
            Event::Open(_) if is_unwritten => tag.write(out),
            Event::Open(_) if self.is_orphaned_copy(reader, slot) => {
                reader.effort().copy(frame.source.len);
                tag.write(out);
            }
            Event::Open(_) => return false,
            _ if is_self_closed(frame.node) && tags != Tags::OpenedUp => return false,
            _ if frame.node.is(Tag::Plaintext) => return false,
            // The `</a>` of `<a><div>x</a>` ends the copy around `x` too.
            _ if frame.origin == Origin::Repair && reader.ended_element().is_some() => {
                return false;
            }
            _ => tag.write_end_tag(out),
        }
        true
    }
}

fn original_of(reader: &Reader, copy: Slot) -> Option<Slot> {
    if let Origin::Copy(original) = reader[copy].origin { Some(original) } else { None }
}

/// If the event opens a copy, its original.
fn copied_by(reader: &Reader, event: Event) -> Option<Slot> {
    if let Event::Open(slot) = event { original_of(reader, slot) } else { None }
}

/// The elements that the token copies, or that a later one may. They are sorted.
fn originals(reader: &Reader) -> Vec<Slot> {
    let listed = reader.builder().formatting_elements().rev().map_while(|it| it);
    let copied = reader.events().iter().filter_map(|&event| copied_by(reader, event));
    let mut originals: Vec<Slot> = listed.map(slot_of).chain(copied).collect();
    reader.effort().revisit_elements(originals.len() + reader.events().len());
    originals.sort_unstable();
    originals
}
