//! Adding to HEAD after it has been passed.

use std::mem::take;

use super::edits::Fate;
use super::frames::Slot;
use super::output::Mark;
use super::{EditError, Element, Pass};
use crate::edit::classes;
use crate::tag::Tag;

impl Pass {
    pub(super) fn note_opening_in_head(&mut self, slot: Slot) {
        let (frame, parent) = (&self.frames[slot], &self.frames[self.frames[slot].parent]);
        if !parent.node.is(Tag::Head) || !(self.options.hold_head || parent.is_watched) {
            return;
        }
        let tag = frame.start_tag(&self.input.buffer);
        let has =
            |name, word| tag.raw_value(name).is_some_and(|it| classes::contains(it, word, true));
        let loads_module = match frame.node.tag {
            Tag::Script => has(b"type", b"module"),
            Tag::Link => has(b"rel", b"modulepreload"),
            _ => false,
        };
        if frame.node.tag == Tag::Noscript {
            self.catch_up();
            self.head.noscript = Some(self.output.end());
        } else if loads_module && self.options.hold_head && self.head.first_module.is_none() {
            self.catch_up();
            self.head.first_module = Some(self.output.end());
        }
    }

    #[inline]
    pub(super) fn note_closing_in_head(&mut self, slot: Slot) {
        let frame = &self.frames[slot];
        if !self.head.is_open {
            return;
        }
        if frame.node.is(Tag::Noscript) && self.frames[frame.parent].node.is(Tag::Head) {
            match self.current.ends == Some(slot) {
                true => self.head.noscript = None,
                false => {
                    self.head.cut_short_by = self.current.lexeme.map(|_| self.current.first_id)
                }
            }
        } else if frame.node.is(Tag::Head) {
            self.head.is_open = false;
            let noscript = self.head.noscript.take();
            if self.options.hold_head {
                self.catch_up();
                // At the end of the input, a TITLE or the like may still lack its end tag.
                if self.current.lexeme.is_none() {
                    self.head.preamble = self.tags_to_spell_later(slot);
                }
                self.head.end = noscript.or(Some(self.output.end()));
            }
        }
    }

    /// Appends to a HEAD that has ended inside a NOSCRIPT, and says whether that is the case.
    pub(super) fn append_before_noscript(&mut self, slot: Slot, markup: &[u8]) -> bool {
        let is_head = self.frames[slot].node.is(Tag::Head);
        if is_head {
            self.apply_all_patches();
        }
        let Some(mark) = self.head.noscript.as_mut().filter(|_| is_head) else { return false };
        self.output.splice(*mark, markup);
        *mark += markup.len() as Mark;
        true
    }

    /// Takes the held element that is ending out of its place, and keeps it for HEAD.
    pub(super) fn queue_for_head(&mut self, slot: Slot) -> Result<(), EditError> {
        let mime = Element(self).attribute(b"type").map(|mime| mime.text().to_vec());
        let is_import_map = self.frames[slot].node.is(Tag::Script)
            && mime.is_some_and(|mime| mime.trim_ascii().eq_ignore_ascii_case(b"importmap"));
        let markup = Element(self).markup(true)?;
        let queue =
            if is_import_map { &mut self.head.late_import_maps } else { &mut self.head.late };
        queue.extend(markup);
        self.element.around.fate = Fate::Replaced(Vec::new());
        Ok(())
    }

    /// Writes what has been kept for HEAD, and stops holding it.
    pub(super) fn settle_head(&mut self) {
        self.apply_all_patches();
        let head = take(&mut self.head);
        let Some(end) = head.end else { return };
        if head.late.is_empty() && head.late_import_maps.is_empty() {
            return;
        }
        let (first, last) = match head.first_module.filter(|&mark| mark < end) {
            Some(_) => (head.late_import_maps, [head.preamble, head.late].concat()),
            None => (Vec::new(), [head.preamble, head.late_import_maps, head.late].concat()),
        };
        self.output.splice(end, &last);
        // An import map has no effect on modules that began to load before it.
        self.output.splice(head.first_module.map_or(end, |mark| mark.min(end)), &first);
    }
}
