//! Writes the edits at an element's end.

use super::tags::Tags;
use super::{Watched, Writer};
use crate::rewriter::edits::{ElementEdits, Fate};
use crate::rewriter::error::{EditError, ReadError};
use crate::rewriter::kinds::{drops_newline, is_self_closed, is_void};
use crate::rewriter::reading::{Event, Reader, Slot, Turn, slot_of};

impl Writer {
    /// Call it at an element's end. If edits wait for that, it hands them back for the element's
    /// last visitors and says true. Then [`Writer::close`] must follow.
    #[inline]
    pub fn begin_closing(
        &mut self,
        reader: &mut Reader,
        slot: Slot,
        waiting: &mut ElementEdits,
    ) -> Result<bool, ReadError> {
        if !reader.note_end(slot) {
            self.tags.set(reader[slot].node, Tags::Gone);
            return Ok(false);
        }
        if !reader.unwatch(slot) {
            self.note_closing_in_head(reader, slot);
            self.pass_end_tag(reader, slot);
            return Ok(false);
        }
        let at = self.watched.iter().rposition(|it| it.edits.slot == slot);
        let at = at.expect("a watched element is in the list");
        reader.effort().revisit_elements(self.watched.len() - at);
        Watched { edits: *waiting, is_held: self.cursor.is_closing_held } = self.watched.remove(at);
        self.catch_up(reader);
        reader.check_buffered(self.held_len())?;
        if self.cursor.is_closing_held && drops_newline(reader[slot].node) {
            self.exclude_dropped_newline(reader, slot);
        }
        Ok(true)
    }

    /// If the token is the element's end tag, passes it through, or drops it if the start tag went.
    fn pass_end_tag(&mut self, reader: &Reader, slot: Slot) {
        if reader.ended_element() != Some(slot) {
            return;
        }
        let node = reader[slot].node;
        let tags = self.tags.of(node);
        // `</br>` is a BR by itself. If an edit has written that as `<br>`, it would be a second.
        if tags == Tags::Gone || (tags == Tags::Spelled && is_void(node)) {
            self.spell_events(reader, reader.position(), None);
            self.skip_token(reader);
        } else {
            self.catch_up(reader);
            self.pass_token(reader);
            // If the DIV of `<a><div></a></div>` is being left out, the `</a>` still stays.
            self.output.copy(reader.buffer(), self.cursor.here);
        }
    }

    pub fn close(
        &mut self,
        reader: &mut Reader,
        edits: &mut ElementEdits,
    ) -> Result<(), EditError> {
        let (slot, position) = (edits.slot, reader.position());
        let (node, turn) = (reader[slot].node, reader[slot].turn);
        self.dropping = self.dropping.filter(|&dropper| dropper != turn);
        let takes_content_away = edits.takes_content_away();
        if edits.drops_content() {
            self.cursor.spelled = position;
        }
        if let Some(at) = self.cursor.is_closing_held.then(|| self.hold_of(reader, turn)).flatten()
        {
            self.rewrite_held(reader, edits, at)?;
        }
        if takes_content_away {
            self.forget_content_of(reader, turn);
        }
        if !edits.append.is_empty()
            && !edits.around.is_replaced()
            && !self.append_before_noscript(node, &edits.append)
        {
            self.spell_events(reader, position, Some(slot));
            self.output.insert(&edits.append);
        }
        self.note_closing_in_head(reader, slot);
        self.pass_end_tag(reader, slot);

        let was_opened_up = is_self_closed(node) && edits.changes_content();
        if was_opened_up && self.tags.of(node) != Tags::Gone {
            self.tags.set(node, Tags::OpenedUp);
        }
        let is_renamed = edits.name.is_some() && edits.around.fate == Fate::Kept && !is_void(node);
        if was_opened_up || is_renamed || !edits.around.after.is_empty() {
            self.spell_events(reader, position + 1, Some(slot));
            if is_renamed {
                edits.write_end_tag(reader, self.output.verbatim());
                self.output.mark_seam();
            }
            self.output.insert(&edits.around.after);
        }
        *edits = ElementEdits::default();
        Ok(())
    }

    /// The next element that the token opens.
    fn next_to_open(&mut self, reader: &Reader) -> Option<Slot> {
        let from = self.cursor.next_opening.max(reader.position());
        let opens = |event: &Event| matches!(event, Event::Open(_));
        let skipped = reader.events()[from..].iter().take_while(|it| !opens(it)).count();
        self.cursor.next_opening = from + skipped;
        match reader.events().get(from + skipped) {
            Some(&Event::Open(slot)) => Some(slot),
            _ => None,
        }
    }

    /// The content of an element is not in the output, and neither are the start tags in it.
    ///
    /// If the A of `<a><div>x</a>y</div>` is removed, `<div>` goes with it. The DIV is still open,
    /// so it starts again, which gives `<div>y</div>`.
    fn forget_content_of(&mut self, reader: &mut Reader, turn: Turn) {
        let next_turn = self.next_to_open(reader).map(|next| reader[next].turn);
        let inside = turn + 1..next_turn.unwrap_or(Turn::MAX);
        for listed in reader.builder().formatting_elements().rev().flatten() {
            reader.effort().revisit_elements(1);
            match &reader[slot_of(listed)] {
                frame if frame.turn <= turn => break,
                frame if inside.contains(&frame.turn) => self.tags.set(frame.node, Tags::Gone),
                _ => {}
            }
        }
        let open = reader.builder().open_nodes().rev().map(slot_of);
        let open = open.take_while(|&slot| reader[slot].turn > turn);
        let open = open.inspect(|_| reader.effort().revisit_elements(1));
        let is_survivor =
            |&slot: &Slot| inside.contains(&reader[slot].turn) && !reader[slot].has_ended;
        let survivors: Vec<Slot> = open.filter(is_survivor).collect();

        while let Some(watched) = self.watched.pop_if(|it| reader[it.edits.slot].turn > turn) {
            reader.unwatch(watched.edits.slot);
        }
        while self.holds.pop_if(|hold| hold.turn() > turn).is_some() {}
        self.dropping = self.dropping.filter(|&dropper| dropper < turn);
        for slot in survivors.into_iter().rev() {
            self.tags.set(reader[slot].node, Tags::Gone);
            reader.reopen(slot);
        }
    }
}
