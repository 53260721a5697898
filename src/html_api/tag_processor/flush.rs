//! Applying the queued edits. Subclasses hold offsets into the unflushed document, so this must
//! happen exactly when it does in WordPress.

use wp_html::wordpress::edit::{Edit, Queue, Splice};
use zend::{Array, Outcome, Str};

use super::TagProcessor;
use crate::html_api::method::Method;
use crate::html_api::properties::Property;

/// Leaving a token flushes a queue that is longer than this.
const LONGEST_QUEUE: usize = 1000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Splicing {
    /// `$html` is wanted next.
    Whole,
    /// The pass goes on.
    InGap,
}

impl TagProcessor<'_> {
    #[inline]
    pub fn get_updated_html(self) -> Outcome<Str> {
        self.flush_tag().map_or_else(|| self.flushed_html(), Ok)
    }

    #[inline(never)]
    fn flushed_html(self) -> Outcome<Str> {
        if self.has_edits()? {
            self.flush(Splicing::Whole)?;
        }
        self.html()
    }

    fn has_edits(self) -> Outcome<bool> {
        Ok(!self.edits.classes.borrow().is_empty() || self.edit_count()? > 0)
    }

    /// What is due on leaving a token.
    #[inline(always)]
    pub(super) fn settle_edits(self) -> Outcome<()> {
        self.merge_classes()?;
        if self.edit_count()? > LONGEST_QUEUE {
            self.flush_automatically()?;
        }
        if !self.forget_edit_names()? {
            self.flush_automatically()?;
        }
        Ok(())
    }

    #[inline(never)]
    fn flush_automatically(self) -> Outcome<()> {
        if self.overrides(Method::GetUpdatedHtml) {
            return self.this().get_updated_html().map(drop);
        }
        self.flush(Splicing::InGap)
    }

    /// Applies all edits, and reads the current token again.
    #[inline(never)]
    fn flush(self, splicing: Splicing) -> Outcome<()> {
        let start = self.cursor.token.get().map(|token| token.span.start);
        let start = start.or(self.cursor.unfinished_at.get()).unwrap_or(0);
        self.merge_classes()?;
        let start = match self.edits.are_exposed.get() {
            true => self.apply_exposed_edits(start, splicing)?,
            false => self.apply_queue(start, splicing)?,
        };
        self.cursor.at.set(start);
        self.cursor.rest_of_text.take();
        self.next_token().map(drop)
    }

    fn apply_queue(self, token_start: usize, splicing: Splicing) -> Outcome<usize> {
        let apply = |queue: &Queue| {
            let mut splice = Splice::default();
            splice.add(queue.edits());
            self.apply(&splice, token_start, splicing)
        };
        // Moving a bookmark or converting `$html` can call PHP, which rules out a borrow.
        let token_start = match !self.has_bookmarks() && self.is_document_unchanged() {
            true => apply(&self.edits.queue.borrow())?,
            false => apply(&self.edits.queue.take())?,
        };
        self.edits.queue.borrow_mut().clear();
        if self.edits.are_exposed.get() {
            self.slot(Property::LexicalUpdates).set(Array::new());
        } else {
            self.edits.need_settling.set(!self.edits.classes.borrow().is_empty());
        }
        Ok(token_start)
    }

    #[inline(never)]
    fn apply_exposed_edits(self, token_start: usize, splicing: Splicing) -> Outcome<usize> {
        let read = |replacement| {
            Ok((self.replacement_extent(&replacement)?, self.replacement_text(&replacement)?))
        };
        let edits: Vec<_> = self.exposed_edits()?.values().map(read).collect::<Outcome<_>>()?;
        let splice = edits.iter().map(|(extent, text)| Edit {
            start: extent.start,
            length: extent.length,
            text,
        });
        let token_start = self.apply(&splice.collect(), token_start, splicing)?;
        if !edits.is_empty() {
            self.slot(Property::LexicalUpdates).set(Array::new());
        }
        Ok(token_start)
    }

    /// Returns where the current token then starts.
    fn apply(self, splice: &Splice, token_start: usize, splicing: Splicing) -> Outcome<usize> {
        if splice.edits().is_empty() {
            return Ok(token_start);
        }
        let token_start = splice.moved_offset(token_start as isize);
        let in_gap = splicing == Splicing::InGap && token_start >= 0;
        if !(in_gap && self.splice_in_gap(splice, token_start as usize)) {
            self.splice_document(splice)?;
        }
        self.move_bookmarks(splice)?;
        self.cursor_offset(token_start)
    }
}
