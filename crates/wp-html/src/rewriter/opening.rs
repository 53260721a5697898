//! Writes the edits at an element's start, or holds the element back if they must wait.

use std::mem::take;

use super::Pass;
use super::content::{drops_newline, holds_text};
use super::edits::{Fate, Hold};
use super::frames::{Origin, Slot, Tags};
use super::outline::Event;
use super::output::Mark;
use super::pass::Subject;
use super::roots::root_index;
use crate::tag::Tag;
use crate::token::Span;

impl Pass {
    /// Whether the present event is the opening of the element whose start tag the token is.
    #[inline]
    fn is_at_start_tag(&self, slot: Slot) -> bool {
        self.frames[slot].origin == Origin::StartTag
            && self.log.events[self.current.event] == Event::Open(slot)
    }

    #[inline]
    pub(super) fn begin_opening(&mut self, slot: Slot) -> Subject {
        let is_at_tag = self.is_at_start_tag(slot);
        if self.dropping.is_some() {
            self.frames[slot].tags = Tags::Gone;
            if is_at_tag {
                self.pass_token();
            }
            return Subject::Nothing;
        }
        self.element.reset();
        self.element.slot = slot;
        self.element.start = self.input.offset(self.current.here);
        self.element.content_start =
            self.input.offset(if is_at_tag { self.input.at } else { self.current.here });
        if self.head.is_open {
            self.note_opening_in_head(slot);
        }
        if self.is_wanted(slot) && !self.frames[self.frames[slot].parent].hides_children {
            return Subject::Opening;
        }
        self.conclude_opening();
        Subject::Nothing
    }

    #[inline]
    pub(super) fn conclude_opening(&mut self) {
        let slot = self.element.slot;
        if !self.element.attributes.is_empty()
            && let Some(index) = root_index(self.frames[slot].node)
            && self.element.end_visitors.is_empty()
        {
            self.conclude_root(index);
        }
        if !self.element.only_changes_attributes() {
            return self.watch(slot);
        }
        if !self.is_at_start_tag(slot) {
            if !self.element.attributes.is_empty() || self.is_lost(slot) {
                self.open_edited(slot);
            }
            return;
        }
        if self.element.attributes.is_empty() {
            self.pass_start_tag(slot);
        } else if self.frames[slot].node.is(Tag::Font) {
            // It may be an attribute that makes it end an SVG.
            self.open_edited(slot);
        } else {
            self.catch_up();
            self.write_start_tag(slot);
            self.skip_token();
            self.output.verbatim();
        }
    }

    fn pass_start_tag(&mut self, slot: Slot) {
        self.pass_token();
        if drops_newline(self.frames[slot].node) {
            self.catch_up();
            self.output.protect_newline();
        }
    }

    /// The line break after `<pre>` would become text if something else now came before it.
    #[cold]
    pub(super) fn pass_dropped_bytes(&mut self, span: Span) {
        if self.input.buffer[span.start] == b'<' || self.output.consumed != span.start {
            return;
        }
        let end = self.output.end();
        if self.output.is_at_seam() || self.dropping.is_some() {
            self.output.skip(span.end);
        } else if let Some(hold) = self.holds.last_mut().filter(|hold| hold.inner == end) {
            hold.inner += span.len() as Mark;
        }
    }

    /// Starts an element that has edits beyond its attributes, and keeps those for its end.
    #[inline(never)]
    fn watch(&mut self, slot: Slot) {
        let (edits, node) = (&self.element, self.frames[slot].node);
        let needs_content = !edits.end_visitors.is_empty()
            || edits.around.fate == Fate::MovedToHead
            || (holds_text(node) && !edits.around.is_replaced());
        if needs_content {
            self.hold(slot);
        } else if edits.changes_opening() || self.is_lost(slot) {
            self.open_edited(slot);
        } else if self.is_at_start_tag(slot) && !self.frames[slot].is_self_closed() {
            self.pass_start_tag(slot);
        } else if self.is_at_start_tag(slot) {
            self.open_edited(slot);
        }
        if self.element.drops_content() {
            self.catch_up();
            self.dropping = Some(self.frames[slot].turn);
        }
        self.frames[slot].is_watched = true;
        self.watched.push(take(&mut self.element));
    }

    fn hold(&mut self, slot: Slot) {
        self.catch_up();
        let is_lost = self.is_lost(slot);
        if is_lost {
            self.spell_implied_tags(slot);
        } else {
            self.element.preamble = self.tags_to_spell_later(slot);
        }
        let outer = self.output.end();
        if self.is_at_start_tag(slot) {
            self.pass_start_tag(slot);
            self.catch_up();
        } else if is_lost {
            self.write_start_tag(slot);
        }
        self.current.spelled = self.current.event + 1;
        self.element.is_held = true;
        self.holds.push(Hold { element: self.frames[slot].turn, outer, inner: self.output.end() });
    }

    fn open_edited(&mut self, slot: Slot) {
        self.spell_implied_tags(slot);
        self.write_opening(slot);
        if self.is_at_start_tag(slot) {
            self.skip_token();
        }
        self.current.spelled = self.current.event + 1;
        if self.element.around.fate == Fate::Kept
            && self.element.prepend.is_empty()
            && self.element.name.is_none()
        {
            self.output.verbatim();
        }
    }

    /// Writes all that comes before the element's content from the input.
    pub(super) fn write_opening(&mut self, slot: Slot) {
        self.output.insert(&self.element.around.before);
        match &self.element.around.fate {
            Fate::Kept => self.write_start_tag(slot),
            fate => {
                if let Fate::Replaced(markup) = fate {
                    self.output.insert(markup);
                }
                self.frames[slot].tags = Tags::Gone;
                self.output.mark_seam();
            }
        }
        if !self.element.around.is_replaced() {
            self.output.insert(&self.element.prepend);
        }
    }

    #[inline]
    fn write_start_tag(&mut self, slot: Slot) {
        let frame = &mut self.frames[slot];
        if frame.origin != Origin::StartTag {
            self.effort.copy(frame.source.len);
        }
        self.element.write_start_tag(frame, &self.input.buffer, self.output.verbatim());
        frame.tags = if frame.origin == Origin::StartTag { Tags::AsInInput } else { Tags::Spelled };
        if self.element.name.is_some() {
            frame.tags = Tags::Gone;
            self.output.mark_seam();
        }
        if self.element.drops_newline(frame) {
            self.output.protect_newline();
        }
    }
}
