//! Writes the edits at an element's start, or holds the element back if they must wait.

use std::mem::take;

use super::tags::Tags;
use super::{Watched, Writer};
use crate::rewriter::edits::{ElementEdits, Fate};
use crate::rewriter::kinds::{drops_newline, holds_text, is_self_closed, root_index};
use crate::rewriter::reading::{Origin, ROOT, Reader, Slot};
use crate::tag::Tag;

impl Writer {
    /// Call it before an element's visitors. If it says false, the element is being left out.
    #[inline]
    pub fn begin_opening(&mut self, reader: &Reader, slot: Slot) -> bool {
        if self.is_dropping() {
            self.tags.set(reader[slot].node, Tags::Gone);
            if reader.is_at_start_tag(slot) {
                self.pass_token(reader);
            }
            return false;
        }
        if self.head.is_open() {
            self.note_opening_in_head(reader, slot);
        }
        true
    }

    /// Call it after them. Edits that reach beyond the start tag are kept for the element's end.
    #[inline]
    pub fn open(&mut self, reader: &mut Reader, edits: &mut ElementEdits) {
        let slot = edits.slot;
        if !edits.attributes.is_empty()
            && let Some(index) = root_index(reader[slot].node)
            && edits.end_visitors.is_empty()
        {
            self.open_root(reader, edits, index);
        }
        if !edits.only_changes_attributes() {
            return self.watch(reader, take(edits));
        }
        if !reader.is_at_start_tag(slot) {
            if !edits.attributes.is_empty() || self.is_lost(reader, slot) {
                self.open_edited(reader, edits);
            }
            return;
        }
        if edits.attributes.is_empty() {
            self.pass_start_tag(reader, slot);
        } else if reader[slot].node.is(Tag::Font) {
            // In `<svg><font color=red>` the attribute ends the SVG. Without it, `</svg>` must.
            self.open_edited(reader, edits);
        } else {
            self.catch_up(reader);
            self.write_start_tag(reader, edits);
            self.skip_token(reader);
            self.output.verbatim();
        }
    }

    pub(super) fn pass_start_tag(&mut self, reader: &Reader, slot: Slot) {
        self.pass_token(reader);
        if drops_newline(reader[slot].node) {
            self.catch_up(reader);
            self.output.protect_newline();
        }
    }

    /// The line break after `<pre>` would become text if something else now came before it.
    #[cold]
    pub fn pass_dropped_newline(&mut self, reader: &Reader) {
        let (start, end) = (reader.token_start(), reader.token_end());
        if !self.output.has_consumed(start) {
            return;
        }
        if self.output.is_at_seam() || self.is_dropping() {
            self.output.skip(end);
        } else if let Some(hold) = self.holds.last_mut() {
            hold.exclude_from_content(self.output.end(), end - start);
        }
    }

    #[inline(never)]
    fn watch(&mut self, reader: &mut Reader, edits: ElementEdits) {
        let (slot, node) = (edits.slot, reader[edits.slot].node);
        let is_held = !edits.end_visitors.is_empty()
            || edits.around.fate == Fate::MovedToHead
            || (holds_text(node) && !edits.around.is_replaced());
        let is_at_tag = reader.is_at_start_tag(slot);
        if is_held {
            self.hold(reader, &edits);
        } else if edits.changes_opening()
            || self.is_lost(reader, slot)
            || (is_at_tag && is_self_closed(node))
        {
            self.open_edited(reader, &edits);
        } else if is_at_tag {
            self.pass_start_tag(reader, slot);
        }
        if edits.drops_content() {
            self.catch_up(reader);
            self.dropping = Some(reader[slot].turn);
        }
        reader.watch(slot);
        self.watched.push(Watched { edits, is_held });
    }

    fn open_edited(&mut self, reader: &Reader, edits: &ElementEdits) {
        self.spell_implied_tags(reader, edits.slot);
        self.write_opening(reader, edits);
        if reader.is_at_start_tag(edits.slot) {
            self.skip_token(reader);
        }
        self.cursor.spelled = reader.position() + 1;
        if edits.around.fate == Fate::Kept && edits.prepend.is_empty() && edits.name.is_none() {
            self.output.verbatim();
        }
    }

    /// Writes all that comes before the element's content from the input.
    pub(super) fn write_opening(&mut self, reader: &Reader, edits: &ElementEdits) {
        self.output.insert(&edits.around.before);
        match &edits.around.fate {
            Fate::Kept => self.write_start_tag(reader, edits),
            fate => {
                if let Fate::Replaced(markup) = fate {
                    self.output.insert(markup);
                }
                self.tags.set(reader[edits.slot].node, Tags::Gone);
                self.output.mark_seam();
            }
        }
        if !edits.around.is_replaced() {
            self.output.insert(&edits.prepend);
        }
    }

    #[inline]
    pub(super) fn write_start_tag(&mut self, reader: &Reader, edits: &ElementEdits) {
        let frame = &reader[edits.slot];
        // The BODY around a post's content never gets tags.
        if edits.slot == ROOT {
            return self.tags.set(frame.node, Tags::Gone);
        }
        let mut tags = Tags::AsInInput;
        if frame.origin != Origin::StartTag {
            reader.effort().copy(frame.source.len);
            tags = Tags::Spelled;
        }
        edits.write_start_tag(reader, self.output.verbatim());
        if edits.name.is_some() {
            tags = Tags::Gone;
            self.output.mark_seam();
        }
        self.tags.set(frame.node, tags);
        if edits.drops_newline(reader) {
            self.output.protect_newline();
        }
    }
}
