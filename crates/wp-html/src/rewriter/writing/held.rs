//! Elements whose edits come at their end.
//!
//! Such an element goes to the output unchanged, and is held back there. At its end its content
//! can be read, and its start is written again if the edits ask for that.

use std::borrow::Cow;
use std::mem::{replace, take};
use std::ops::Range;

use super::Writer;
use super::output::{Mark, Output};
use crate::rewriter::edits::{ElementEdits, Fate, Model};
use crate::rewriter::error::EditError;
use crate::rewriter::kinds::{holds_text, is_self_closed, is_void, root_index};
use crate::rewriter::reading::{Origin, Reader, Slot, Turn};

pub struct Hold {
    turn: Turn,
    /// Where the start tag and the content begin in the output.
    outer: Mark,
    inner: Mark,
    /// The tags that must come first if it is edited: `</p>`, for the DIV of `<p>one<div>`.
    preamble: Vec<u8>,
}

impl Hold {
    /// From where the start tag or the opening delimiter is in the output.
    pub fn new(turn: Turn, opener: Range<Mark>, preamble: Vec<u8>) -> Hold {
        Hold { turn, outer: opener.start, inner: opener.end, preamble }
    }

    pub fn turn(&self) -> Turn {
        self.turn
    }

    pub fn start(&self) -> Mark {
        self.outer
    }

    pub fn content_start(&self) -> Mark {
        self.inner
    }

    /// If the content starts at the mark, makes it start that many bytes later.
    pub fn exclude_from_content(&mut self, mark: Mark, len: usize) {
        if self.inner == mark {
            self.inner += len as Mark;
        }
    }

    pub fn marks(&mut self) -> [&mut Mark; 2] {
        [&mut self.outer, &mut self.inner]
    }
}

/// Holding and reading.
impl Writer {
    pub(super) fn hold(&mut self, reader: &Reader, edits: &ElementEdits) {
        let (slot, mut preamble) = (edits.slot, Vec::new());
        self.catch_up(reader);
        let is_lost = self.is_lost(reader, slot);
        if is_lost {
            self.spell_implied_tags(reader, slot);
        } else {
            preamble = self.tags_to_spell_later(reader, slot);
        }
        let outer = self.output.end();
        if reader.is_at_start_tag(slot) {
            self.pass_start_tag(reader, slot);
            self.catch_up(reader);
        } else if is_lost {
            self.write_start_tag(reader, edits);
        }
        self.cursor.spelled = reader.position() + 1;
        self.holds.push(Hold::new(reader[slot].turn, outer..self.output.end(), preamble));
    }

    /// The index of a hold.
    pub(super) fn hold_of(&self, reader: &Reader, turn: Turn) -> Option<usize> {
        let found = self.holds.iter().rposition(|hold| hold.turn == turn);
        reader.effort().revisit_elements(self.holds.len() - found.unwrap_or(0));
        found
    }

    /// A line break that has come to stand right after `<pre>` is there to be dropped, and is no content.
    pub(super) fn exclude_dropped_newline(&mut self, reader: &Reader, slot: Slot) {
        let Some(at) = self.hold_of(reader, reader[slot].turn) else { return };
        self.apply_patches(reader, at);
        let hold = &mut self.holds[at];
        if hold.inner > hold.outer && self.output.since(hold.inner - 1).starts_with(b">\n") {
            hold.inner += 1;
        }
    }

    /// The content of the held element that is closing, as it now is.
    pub fn held_content(
        &mut self,
        reader: &Reader,
        edits: &mut ElementEdits,
    ) -> Result<Cow<'_, [u8]>, EditError> {
        let hold = self.hold_of(reader, reader[edits.slot].turn).filter(|_| !edits.is_emptied);
        if let Some(at) = hold {
            self.apply_patches(reader, at);
        }
        edits.attributes.store_classes(&reader.start_tag(edits.slot));
        let kept = hold.map_or(&[][..], |at| self.output.since(self.holds[at].inner));
        reader.effort().revisit_bytes(kept.len());
        if !edits.changes_content() {
            return Ok(kept.into());
        }
        let model = edits.model(reader);
        let joined = join(model, [&edits.prepend, kept, &edits.append]);
        model.seal(joined, reader.is_in_noscript()).map(Cow::from)
    }

    /// The same with its tags.
    pub fn held_element(
        &mut self,
        reader: &Reader,
        edits: &mut ElementEdits,
    ) -> Result<Vec<u8>, EditError> {
        let (content, frame) = (self.held_content(reader, edits)?, &reader[edits.slot]);
        let mut out = Vec::with_capacity(content.len() + 2 * frame.source.len);
        edits.write_start_tag(reader, &mut out);
        if edits.drops_newline(reader) && matches!(content.first(), Some(b'\n' | b'\r')) {
            out.push(b'\n');
        }
        out.extend_from_slice(&content);
        if !is_void(frame.node) && (!is_self_closed(frame.node) || edits.changes_content()) {
            edits.write_end_tag(reader, &mut out);
        }
        Ok(out)
    }
}

/// Writing again.
impl Writer {
    /// Writes the element of that hold again, now with its edits, up to the end of its content.
    pub(super) fn rewrite_held(
        &mut self,
        reader: &Reader,
        edits: &mut ElementEdits,
        at: usize,
    ) -> Result<(), EditError> {
        let frame = &reader[edits.slot];
        if let Some(index) = root_index(frame.node)
            && !edits.attributes.is_empty()
        {
            self.close_held_root(reader, edits, index, at);
        }
        let is_joined =
            (holds_text(frame.node) || is_self_closed(frame.node)) && edits.changes_content();
        // What is appended to the empty HEAD of `<html><body>` needs a `<head>` before it.
        let needs_start_tag = frame.origin == Origin::Implied
            && edits.start == reader.offset(self.cursor.here)
            && !(edits.append.is_empty() && edits.around.after.is_empty());
        if !edits.changes_opening() && !is_joined && !needs_start_tag {
            self.holds.remove(at);
        } else if !edits.takes_content_away() && !holds_text(frame.node) && self.can_patch(at) {
            self.patch_opening(reader, edits);
        } else {
            self.rewrite_with_content(reader, edits, at)?;
        }
        Ok(())
    }

    /// Whether the content is long enough to be worth leaving, and no mark points into it.
    fn can_patch(&mut self, at: usize) -> bool {
        let Hold { outer, inner, .. } = self.holds[at];
        at + 1 == self.holds.len()
            && self.output.is_far_behind(inner)
            && self.head.marks().all(|mark| *mark <= outer && *mark < inner)
    }

    /// Leaves the content where it is. Otherwise each of its ancestors would move it again.
    fn patch_opening(&mut self, reader: &Reader, edits: &ElementEdits) {
        let hold = self.holds.pop().expect("the element is held");
        let fork = self.output.fork_at(hold.outer);
        let output = replace(&mut self.output, fork);
        self.output.insert(&hold.preamble);
        self.write_opening(reader, edits);
        let fork = replace(&mut self.output, output);
        self.output.patch_from_fork(hold.outer..hold.inner, fork);
    }

    fn rewrite_with_content(
        &mut self,
        reader: &Reader,
        edits: &mut ElementEdits,
        at: usize,
    ) -> Result<(), EditError> {
        if edits.around.fate == Fate::MovedToHead {
            self.spell_events(reader, reader.position(), None);
            self.queue_for_head(reader, edits)?;
        }
        // The content of a SCRIPT or the like can be checked only as a whole.
        let model = edits.model(reader);
        let joined = match model != Model::Markup && !edits.around.is_replaced() {
            true => Some(self.held_content(reader, edits)?.into_owned()),
            false => None,
        };
        self.apply_patches(reader, at);
        let hold = self.holds.remove(at);
        let mut content = self.output.cut(hold.inner);
        reader.effort().revisit_bytes(content.len());
        self.output.truncate(hold.outer);
        if let Some(joined) = joined {
            let is_unwrapped = edits.around.fate == Fate::Unwrapped;
            content = if is_unwrapped { model.as_markup(joined) } else { joined };
            (edits.prepend, edits.append) = Default::default();
        } else if edits.drops_content() {
            content.clear();
        }
        self.output.insert(&hold.preamble);
        self.write_opening(reader, edits);
        let inner = self.output.end();
        if !edits.around.is_replaced() {
            self.output.insert(&content);
        }

        // Measured from the end, as joining may have lengthened the start of the content.
        let (end, old_end) = (self.output.end(), hold.inner + content.len() as Mark);
        let moved = |mark: Mark| end.saturating_sub(old_end.saturating_sub(mark)).max(inner);
        reader.effort().revisit_elements(self.holds.len() - at);
        let later_holds = self.holds[at..].iter_mut().flat_map(Hold::marks);
        for mark in later_holds.chain(self.head.marks().filter(|mark| **mark >= hold.inner)) {
            *mark = moved(*mark);
        }
        Ok(())
    }

    /// Makes the output final from the content of that hold on.
    pub(super) fn apply_patches(&mut self, reader: &Reader, at: usize) {
        let from = self.holds[at].inner;
        let later_holds = self.holds[at + 1..].iter_mut().flat_map(Hold::marks);
        let moved = self.output.apply_patches(from, later_holds.chain(self.head.marks()));
        reader.effort().revisit_bytes(moved);
    }

    pub(super) fn apply_all_patches(&mut self) {
        let holds = self.holds.iter_mut().flat_map(Hold::marks);
        self.output.apply_patches(0, holds.chain(self.head.marks()));
    }
}

/// Puts pieces of content together, so that `&` and `amp;` do not become one reference.
fn join(model: Model, pieces: [&[u8]; 3]) -> Vec<u8> {
    if let Model::Raw(..) = model {
        return pieces.concat();
    }
    let mut joined = Output::default();
    pieces.into_iter().for_each(|piece| joined.insert(piece));
    take(joined.verbatim())
}
