//! Writes the edits at an element's end, and all edits of one that was held back.

use std::mem::take;

use super::content::holds_text;
use super::edits::Fate;
use super::frames::{Origin, ROOT, Slot, Tags, Turn, slot_of};
use super::outline::Event;
use super::output::Mark;
use super::pass::Subject;
use super::{Element, Pass, ReadError};

impl Pass {
    pub(super) fn begin_closing(&mut self, slot: Slot) -> Result<Subject, ReadError> {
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

    pub(super) fn conclude_closing(&mut self) {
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
        for listed in builder.formatting_elements().rev().flatten().map(slot_of) {
            match &mut self.frames[listed] {
                frame if frame.turn <= turn => break,
                frame if inside.contains(&frame.turn) => frame.tags = Tags::Gone,
                _ => {}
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
