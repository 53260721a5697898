//! Writes the edits at an element's end, and all edits of one that was held back.

use std::mem::take;

use super::content::drops_newline;
use super::edits::Fate;
use super::frames::{Origin, ROOT, Slot, Tags, Turn, slot_of};
use super::outline::Event;
use super::pass::Subject;
use super::{EditError, Pass, ReadError};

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
        let at = at.expect("a watched element is in the list");
        self.effort.revisit_elements(self.watched.len() - at);
        self.element = self.watched.remove(at);
        self.catch_up();
        self.check_held()?;
        if self.element.is_held && drops_newline(self.frames[slot].node) {
            self.exclude_dropped_newline(slot);
        }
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

    pub(super) fn conclude_closing(&mut self) -> Result<(), EditError> {
        let slot = self.element.slot;
        let turn = self.frames[slot].turn;
        self.dropping = self.dropping.filter(|&dropper| dropper != turn);
        let takes_content =
            self.element.drops_content() || self.element.around.fate == Fate::MovedToHead;
        if self.element.drops_content() {
            self.current.spelled = self.current.event;
        }
        if let Some(at) = self.element.is_held.then(|| self.hold_of(turn)).flatten() {
            self.rewrite_held(slot, at)?;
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
        let is_renamed = self.element.name.is_some()
            && self.element.around.fate == Fate::Kept
            && !frame.is_void();
        if was_opened_up || is_renamed || !self.element.around.after.is_empty() {
            self.spell_events(self.current.event + 1, Some(slot));
            if is_renamed {
                let (frame, buffer) = (&self.frames[slot], &self.input.buffer);
                self.element.write_end_tag(frame, buffer, self.output.verbatim());
                self.output.mark_seam();
            }
            self.output.insert(&self.element.around.after);
        }
        self.element = Default::default();
        Ok(())
    }

    /// The index of an element's hold.
    pub(super) fn hold_of(&self, element: Turn) -> Option<usize> {
        let found = self.holds.iter().rposition(|hold| hold.element == element);
        self.effort.revisit_elements(self.holds.len() - found.unwrap_or(0));
        found
    }

    /// The next element that the token opens.
    fn next_to_open(&mut self) -> Option<Slot> {
        let from = self.current.next_opening.max(self.current.event);
        let opens = |event: &Event| matches!(event, Event::Open(_));
        let skipped = self.log.events[from..].iter().take_while(|it| !opens(it)).count();
        self.current.next_opening = from + skipped;
        match self.log.events.get(from + skipped) {
            Some(&Event::Open(slot)) => Some(slot),
            _ => None,
        }
    }

    /// The content of the element is not in the output, and neither are the start tags in it.
    /// With misnested markup, some of those elements outlast it. They start again after it.
    fn forget_content_of(&mut self, slot: Slot) {
        let next_turn = self.next_to_open().map(|next| self.frames[next].turn);
        let (turn, builder) = (self.frames[slot].turn, self.parser.builder());
        let inside = turn + 1..next_turn.unwrap_or(Turn::MAX);
        for listed in builder.formatting_elements().rev().flatten().map(slot_of) {
            self.effort.revisit_elements(1);
            match &mut self.frames[listed] {
                frame if frame.turn <= turn => break,
                frame if inside.contains(&frame.turn) => frame.tags = Tags::Gone,
                _ => {}
            }
        }
        let open =
            builder.open_nodes().rev().map(slot_of).take_while(|&it| self.frames[it].turn > turn);
        let open = open.inspect(|_| self.effort.revisit_elements(1));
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
