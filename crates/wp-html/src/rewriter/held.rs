//! Writes the edits of an element that has been held back in the output.

use std::mem::replace;

use super::content::holds_text;
use super::edits::Fate;
use super::frames::{Origin, Slot};
use super::output::Mark;
use super::roots::root_index;
use super::{EditError, Element, Pass};

impl Pass {
    /// Writes the element of that hold again, now with its edits, up to the end of its content.
    pub(super) fn rewrite_held(&mut self, slot: Slot, at: usize) -> Result<(), EditError> {
        if let Some(index) = root_index(self.frames[slot].node)
            && !self.element.attributes.is_empty()
        {
            self.conclude_held_root(index, at);
        }
        let (edits, frame) = (&self.element, &self.frames[slot]);
        let is_joined =
            (holds_text(frame.node) || frame.is_self_closed()) && edits.changes_content();
        // Without content, nothing implies the element before what is added to it.
        let needs_start_tag = frame.origin == Origin::Implied
            && edits.start == self.input.offset(self.current.here)
            && !(edits.append.is_empty() && edits.around.after.is_empty());
        if !edits.changes_opening() && !is_joined && !needs_start_tag {
            self.holds.remove(at);
        } else if self.can_patch_opening(slot, at) {
            self.patch_opening(slot);
        } else {
            self.rewrite_with_content(slot, at)?;
        }
        Ok(())
    }

    /// A line break that has come to stand right after `<pre>` is there to be dropped, and is no content.
    pub(super) fn exclude_dropped_newline(&mut self, slot: Slot) {
        let Some(at) = self.hold_of(self.frames[slot].turn) else { return };
        self.apply_patches(at);
        let hold = &mut self.holds[at];
        if hold.inner > hold.outer && self.output.since(hold.inner - 1).starts_with(b">\n") {
            hold.inner += 1;
        }
    }

    /// Whether the content stays as it is, and no mark points into it.
    fn can_patch_opening(&mut self, slot: Slot, at: usize) -> bool {
        let (edits, hold) = (&self.element, self.holds[at]);
        at + 1 == self.holds.len()
            && self.output.is_far_behind(hold.inner)
            && !(edits.drops_content() || edits.around.fate == Fate::MovedToHead)
            && !holds_text(self.frames[slot].node)
            && self.head.marks().all(|mark| *mark <= hold.outer && *mark < hold.inner)
    }

    /// Leaves the content where it is. Otherwise each of its ancestors would move it again.
    fn patch_opening(&mut self, slot: Slot) {
        let hold = self.holds.pop().expect("the element is held");
        let fork = self.output.fork_at(hold.outer);
        let output = replace(&mut self.output, fork);
        self.output.insert(&self.element.preamble);
        self.write_opening(slot);
        let fork = replace(&mut self.output, output);
        self.output.patch_from_fork(hold.outer..hold.inner, fork);
    }

    fn rewrite_with_content(&mut self, slot: Slot, at: usize) -> Result<(), EditError> {
        if self.element.around.fate == Fate::MovedToHead {
            self.spell_events(self.current.event, None);
            self.queue_for_head(slot)?;
        }
        let (model, joined) = (Element(self).model(), Element(self).content_if_joined()?);
        self.apply_patches(at);
        let hold = self.holds.remove(at);
        let mut content = self.output.cut(hold.inner);
        self.effort.revisit_bytes(content.len());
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
        self.effort.revisit_elements(self.holds.len() - at);
        let later_holds = self.holds[at..].iter_mut().flat_map(|hold| hold.marks());
        for mark in later_holds.chain(self.head.marks().filter(|mark| **mark >= hold.inner)) {
            *mark = moved(*mark);
        }
        Ok(())
    }

    /// Makes the output final from the content of that hold on.
    pub(super) fn apply_patches(&mut self, hold: usize) {
        let from = self.holds[hold].inner;
        let later_holds = self.holds[hold + 1..].iter_mut().flat_map(|hold| hold.marks());
        let moved = self.output.apply_patches(from, later_holds.chain(self.head.marks()));
        self.effort.revisit_bytes(moved);
    }

    pub(super) fn apply_all_patches(&mut self) {
        let holds = self.holds.iter_mut().flat_map(|hold| hold.marks());
        self.output.apply_patches(0, holds.chain(self.head.marks()));
    }
}
