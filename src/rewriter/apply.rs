//! Offers each event to the visitors, and writes their edits into the output.

use std::mem::take;

use super::content::{drops_newline, holds_text};
use super::edits::{Fate, Hold};
use super::frames::{Origin, ROOT, Slot, Tags, Turn, slot_of};
use super::leaf::LeafEdits;
use super::outline::Event;
use super::output::Mark;
use super::pass::Subject;
use super::{Element, Pass, ReadError};
use crate::token::Span;

impl Pass {
    /// Prepares an event for its visitors. If there is nothing to visit, the event is done.
    #[inline]
    pub(super) fn begin(&mut self, event: Event) -> Result<Subject, ReadError> {
        Ok(match event {
            Event::Open(slot) | Event::Reopen(slot) => self.begin_opening(slot),
            Event::Close(slot) | Event::CloseEarly(slot) => self.begin_closing(slot)?,
            Event::Leaf(parent, _)
                if self.dropping.is_some() || self.frames[parent].hides_children =>
            {
                Subject::Nothing
            }
            Event::Leaf(parent, namespace) => {
                self.leaf = LeafEdits { parent, namespace, ..LeafEdits::default() };
                Subject::Leaf
            }
        })
    }

    /// Applies what the visitors have asked for.
    #[inline]
    pub(super) fn conclude(&mut self) {
        match self.subject {
            Subject::Opening => self.conclude_opening(),
            Subject::Closing => self.conclude_closing(),
            Subject::Leaf => self.conclude_leaf(),
            Subject::Nothing => {}
        }
    }

    /// Copies the input up to the present event, unless it is being left out.
    #[inline]
    pub(super) fn catch_up(&mut self) {
        match self.dropping {
            None => self.output.copy(&self.input.buffer, self.current.here),
            Some(_) => self.output.skip(self.current.here),
        }
    }

    /// Moves the present place to the end of the token.
    #[inline]
    pub(super) fn pass_token(&mut self) {
        (self.current.here, self.current.spelled) = (self.input.at, self.current.event + 1);
    }

    /// Leaves the token out. The output must have caught up.
    #[inline]
    pub(super) fn skip_token(&mut self) {
        self.pass_token();
        self.output.skip(self.current.here);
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

    /// Whether the present event is the opening of the element whose start tag the token is.
    #[inline]
    pub(super) fn is_at_start_tag(&self, slot: Slot) -> bool {
        self.frames[slot].origin == Origin::StartTag
            && self.log.events[self.current.event] == Event::Open(slot)
    }

    #[inline]
    fn begin_opening(&mut self, slot: Slot) -> Subject {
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
        if self.head.is_open() {
            self.note_opening_in_head(slot);
        }
        if self.is_wanted(slot) && !self.frames[self.frames[slot].parent].hides_children {
            return Subject::Opening;
        }
        self.conclude_opening();
        Subject::Nothing
    }

    #[inline]
    fn conclude_opening(&mut self) {
        let slot = self.element.slot;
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
        self.holds.push(Hold { element: self.frames[slot].turn, outer, inner: self.output.end() });
    }

    fn open_edited(&mut self, slot: Slot) {
        self.spell_implied_tags(slot);
        self.write_opening(slot);
        if self.is_at_start_tag(slot) {
            self.skip_token();
        }
        self.current.spelled = self.current.event + 1;
        if self.element.around.fate == Fate::Kept && self.element.prepend.is_empty() {
            self.output.verbatim();
        }
    }

    /// Writes all that comes before the element's content from the input.
    fn write_opening(&mut self, slot: Slot) {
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
        self.element.write_start_tag(frame, &self.input.buffer, self.output.verbatim());
        frame.tags = if frame.origin == Origin::StartTag { Tags::AsInInput } else { Tags::Spelled };
        if drops_newline(frame.node) {
            self.output.protect_newline();
        }
    }

    fn begin_closing(&mut self, slot: Slot) -> Result<Subject, ReadError> {
        let frame = &mut self.frames[slot];
        if slot == ROOT || std::mem::replace(&mut frame.has_ended, true) {
            self.frames[slot].tags = Tags::Gone;
            return Ok(Subject::Nothing);
        }
        if !take(&mut frame.is_watched) {
            self.note_closing_in_head(slot);
            self.pass_end_tag(slot);
            return Ok(Subject::Nothing);
        }
        let at = self.watched.iter().rposition(|edits| edits.slot == slot);
        self.element = self.watched.remove(at.expect("a watched element is in the list"));
        self.catch_up();
        self.check_held()?;
        Ok(Subject::Closing)
    }

    /// If the token is the element's end tag, passes it through, or drops it if the start tag went.
    fn pass_end_tag(&mut self, slot: Slot) {
        if self.current.ends != Some(slot) {
            return;
        }
        let frame = &self.frames[slot];
        // `</br>` is a BR by itself.
        if frame.tags == Tags::Gone || (frame.tags == Tags::Spelled && frame.is_void()) {
            self.spell_events(self.current.event, None);
            self.skip_token();
        } else {
            self.catch_up();
            self.pass_token();
            // Even from inside content that is being left out.
            self.output.copy(&self.input.buffer, self.current.here);
        }
    }

    fn conclude_closing(&mut self) {
        let slot = self.element.slot;
        let turn = self.frames[slot].turn;
        self.dropping = self.dropping.filter(|&dropper| dropper != turn);
        let takes_content =
            self.element.drops_content() || self.element.around.fate == Fate::MovedToHead;
        if self.element.drops_content() {
            self.current.spelled = self.current.event;
        }
        let hold = self.holds.iter().rposition(|hold| hold.element == turn);
        if let Some(at) = hold {
            self.rewrite_held(slot, at);
        }
        if takes_content {
            self.forget_content_of(slot);
        }
        if !self.element.append.is_empty() && !self.element.around.is_replaced() {
            let append = take(&mut self.element.append);
            if !self.append_before_noscript(slot, &append) {
                self.spell_events(self.current.event, Some(slot));
                self.output.insert(&append);
            }
            self.element.append = append;
        }
        self.note_closing_in_head(slot);
        self.pass_end_tag(slot);
        let frame = &mut self.frames[slot];
        let was_opened_up = frame.is_self_closed() && self.element.changes_content();
        frame.node.self_closing &= !was_opened_up;
        if was_opened_up || !self.element.around.after.is_empty() {
            self.spell_events(self.current.event + 1, Some(slot));
            self.output.insert(&self.element.around.after);
        }
        self.element = Default::default();
    }

    /// Writes a held element again, now with its edits, up to the end of its content.
    fn rewrite_held(&mut self, slot: Slot, at: usize) {
        let (edits, frame) = (&self.element, &self.frames[slot]);
        let is_joined =
            (holds_text(frame.node) || frame.is_self_closed()) && edits.changes_content();
        // Without content, nothing implies the element before what is added to it.
        let needs_start_tag = frame.origin == Origin::Implied
            && edits.start == self.input.offset(self.current.here)
            && !(edits.append.is_empty() && edits.around.after.is_empty());
        if !edits.changes_opening() && !is_joined && !needs_start_tag {
            self.holds.remove(at);
            return;
        }
        if edits.around.fate == Fate::MovedToHead {
            self.spell_events(self.current.event, None);
            self.queue_for_head(slot);
        }
        let (model, joined) = (Element(self).model(), Element(self).content_if_joined());
        let hold = self.holds.remove(at);
        let mut content = self.output.cut(hold.inner);
        self.output.truncate(hold.outer);
        if let Some(joined) = joined {
            content = if self.element.around.fate == Fate::Unwrapped {
                model.as_markup(joined)
            } else {
                joined
            };
            (self.element.prepend, self.element.append) = Default::default();
        } else if self.element.drops_content() {
            content.clear();
        }
        self.output.insert(&self.element.preamble);
        self.write_opening(slot);
        let inner = self.output.end();
        if !self.element.around.is_replaced() {
            self.output.insert(&content);
        }

        // Measured from the end, as joining may have lengthened the start of the content.
        let (end, old_end) = (self.output.end(), hold.inner + content.len() as Mark);
        let moved = |mark: Mark| end.saturating_sub(old_end.saturating_sub(mark)).max(inner);
        let later_holds =
            self.holds[at..].iter_mut().flat_map(|hold| [&mut hold.outer, &mut hold.inner]);
        for mark in later_holds.chain(self.head.marks().filter(|mark| **mark >= hold.inner)) {
            *mark = moved(*mark);
        }
    }

    /// The content of the element is not in the output, and neither are the start tags in it.
    /// With misnested markup, some of those elements outlast it. They start again after it.
    fn forget_content_of(&mut self, slot: Slot) {
        let (turn, builder) = (self.frames[slot].turn, self.parser.builder());
        let next_turn =
            self.log.events[self.current.event..].iter().find_map(|event| match *event {
                Event::Open(next) => Some(self.frames[next].turn),
                _ => None,
            });
        let inside = turn + 1..next_turn.unwrap_or(Turn::MAX);
        for listed in builder.formatting_elements().flatten().map(slot_of) {
            if inside.contains(&self.frames[listed].turn) {
                self.frames[listed].tags = Tags::Gone;
            }
        }
        let open =
            builder.open_nodes().rev().map(slot_of).take_while(|&it| self.frames[it].turn > turn);
        let is_survivor =
            |&it: &Slot| inside.contains(&self.frames[it].turn) && !self.frames[it].has_ended;
        let mut survivors: Vec<Slot> = open.filter(is_survivor).collect();
        survivors.reverse();

        while let Some(edits) = self.watched.pop_if(|edits| self.frames[edits.slot].turn > turn) {
            self.frames[edits.slot].is_watched = false;
        }
        while self.holds.pop_if(|hold| hold.element > turn).is_some() {}
        self.dropping = self.dropping.filter(|&dropper| dropper < turn);
        for &slot in &survivors {
            let frame = &mut self.frames[slot];
            frame.tags = Tags::Gone;
            if frame.origin == Origin::Repair {
                frame.origin = Origin::Copy(slot);
            }
        }
        self.log.events.extend(survivors.into_iter().map(Event::Reopen));
    }
}
