//! The document's bytes: `$html`, or during a long pass of edits a buffer with a [`Gap`] in it.

use std::cell::Ref;
use std::ops::Deref;

use wp_html::wordpress::edit::{Gap, Splice};
use zend::{Outcome, Str, StrBuilder};

use super::TagProcessor;
use crate::html_api::arguments;
use crate::html_api::properties::Property;

/// The document as it was at one moment. It stays valid whatever PHP code does.
pub struct Document {
    string: Str,
    skip: usize,
}

impl Deref for Document {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.string[self.skip..]
    }
}

impl<'a> TagProcessor<'a> {
    /// The document as it is now. Before a gap, its bytes are meaningless.
    pub fn document(self) -> Outcome<Document> {
        match self.slot(Property::Html).as_str() {
            Some(string) => Ok(Document { string, skip: 0 }),
            None => self.unusual_document(),
        }
    }

    #[cold]
    fn unusual_document(self) -> Outcome<Document> {
        if self.edits.gap.get().is_some() {
            return Ok(self.scanned_document());
        }
        // Before 6.9 it can be any value. WordPress fails on an object once it reads single bytes.
        let html = self.slot(Property::Html).get();
        let string = arguments::text(&html)?;
        if html.as_object().is_some() && string.contains(&b'<') {
            return Err(arguments::not_an_array(&html));
        }
        Ok(Document { string, skip: 0 })
    }

    /// The document in which the current token was found. A subclass may have changed it since.
    pub fn scanned_document(self) -> Document {
        let skip = self.edits.gap.get().map_or(0, |gap| gap.width);
        Document { string: self.cursor.scanned.borrow().clone(), skip }
    }

    /// As [`Self::scanned_document`], for a caller that runs no PHP code meanwhile.
    pub(super) fn scanned_bytes(self) -> Ref<'a, [u8]> {
        let (scanned, gap) = (self.0.state().cursor.scanned.borrow(), self.edits.gap.get());
        Ref::map(scanned, |scanned| gap.map_or(&**scanned, |gap| gap.view(scanned)))
    }

    /// The bytes of the scanned string, if that still is the document.
    #[inline(always)]
    pub(super) fn unchanged_document(self, scanned: &Str) -> Option<&[u8]> {
        if self.slot(Property::Html).holds(scanned) {
            return Some(scanned);
        }
        Some(self.edits.gap.get()?.view(scanned))
    }

    /// The document, in which a token is about to be found.
    #[inline(always)]
    pub(super) fn document_to_scan(self) -> Outcome<Document> {
        let document = self.document()?;
        if !self.cursor.scanned.borrow().is(&document.string) {
            self.cursor.scanned.replace(document.string.clone());
        }
        Ok(document)
    }

    /// Lets go of the scanned string, so that a subclass can append to `$html` without a copy.
    pub(super) fn forget_scanned_document(self) {
        if self.edits.gap.get().is_none() {
            self.cursor.scanned.take();
        }
    }

    /// `$html` as a method's result.
    #[inline]
    pub(super) fn html(self) -> Outcome<Str> {
        self.close_gap();
        let slot = self.slot(Property::Html);
        slot.as_str().map_or_else(|| arguments::returned_text(&slot.get()), Ok)
    }

    /// Makes `$html` the edited document.
    #[inline]
    pub(super) fn splice_document(self, splice: &Splice) -> Outcome<()> {
        let is_in_place = self.edits.gap.get().is_some() && self.splice_in_gap(splice, usize::MAX);
        self.close_gap();
        if is_in_place {
            return Ok(());
        }
        let html = self.document()?;
        let mut edited = StrBuilder::with_capacity(html.len() + splice.inserted_len());
        splice.write(&html, |piece| edited.push(piece));
        let edited = edited.finish();
        self.cursor.scanned.replace(edited.clone());
        self.slot(Property::Html).set(edited);
        Ok(())
    }

    /// Applies edits without copying the whole document, if they allow it.
    /// Nothing before `token_start`, an offset in the result, is read until the gap closes.
    pub(super) fn splice_in_gap(self, splice: &Splice, token_start: usize) -> bool {
        let html = self.slot(Property::Html);
        let gap = self.edits.gap.get();
        let Some(buffer) =
            gap.map(|_| self.cursor.scanned.borrow().clone()).or_else(|| html.as_str())
        else {
            return false;
        };
        let mut gap = gap.unwrap_or_default();
        let Some(growth) = gap.growth(&buffer, splice).filter(|_| token_start >= gap.start) else {
            return false;
        };
        let mut buffer = if growth > gap.width as isize || !html.is_unset() {
            widened(&buffer, &mut gap, growth.unsigned_abs())
        } else {
            buffer
        };
        // With the other references gone, the buffer changes in place.
        self.cursor.scanned.take();
        html.unset();
        gap.apply(buffer.make_mut(), splice, token_start);
        self.cursor.scanned.replace(buffer);
        self.edits.gap.set(Some(gap));
        true
    }

    pub fn close_gap(self) {
        if let Some(gap) = self.edits.gap.get() {
            self.join_halves(gap);
        }
    }

    #[cold]
    fn join_halves(self, gap: Gap) {
        let mut html = self.cursor.scanned.borrow_mut();
        html.remove(gap.start..gap.start + gap.width);
        self.edits.gap.set(None);
        self.slot(Property::Html).set(html.clone());
    }
}

/// A copy of the buffer whose gap has room for `growth`, and for much more.
fn widened(buffer: &[u8], gap: &mut Gap, growth: usize) -> Str {
    let [before, after] = gap.halves(buffer);
    gap.width = growth + (before.len() + after.len()) / 4;
    let mut wider = StrBuilder::with_capacity(before.len() + gap.width + after.len());
    wider.push(before);
    wider.push_zeros(gap.width);
    wider.push(after);
    wider.finish()
}
