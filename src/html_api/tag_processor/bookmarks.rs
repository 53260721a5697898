//! Bookmarks and seeking.

use wp_html::wordpress::edit::{Extent, Splice};
use zend::{Array, Key, Level, Outcome, Value, diagnose, throw};

use super::TagProcessor;
use crate::html_api::arguments::{self, ArrayKey};
use crate::html_api::properties::{ParserState, Property};
use crate::html_api::wordpress::doing_it_wrong;

impl TagProcessor<'_> {
    #[inline]
    pub fn bookmarks(self) -> Outcome<Array> {
        self.slot(Property::Bookmarks)
            .get()
            .into_array()
            .map_err(|other| arguments::wrong_type("array", &other))
    }

    pub(super) fn has_bookmarks(self) -> bool {
        self.slot(Property::Bookmarks).array_len() != Some(0)
    }

    pub fn set_bookmark(self, name: &Value) -> Outcome<bool> {
        if self.parser_state().is_finished() {
            return Ok(false);
        }
        let name = ArrayKey::of(name)?;
        if !self.bookmarks()?.contains(name.get()) && self.room_for_bookmarks(1)? == 0 {
            return self.refuse_bookmark();
        }
        self.put_bookmark(name.get(), self.extent_for_bookmark()?).map(|()| true)
    }

    pub fn extent_for_bookmark(self) -> Outcome<Extent> {
        self.token_extent()
            .ok_or_else(|| throw("TypeError", "There is no token to set a bookmark on"))
    }

    /// How many more bookmarks fit under the limit. Beyond `wanted`, this is no exact count.
    pub fn room_for_bookmarks(self, wanted: usize) -> Outcome<usize> {
        let count = self
            .slot(Property::Bookmarks)
            .array_len()
            .map_or_else(|| self.bookmarks().map(|all| all.len()), Ok)?;
        let room = self.class.max_bookmarks()?.saturating_sub(count);
        Ok(self
            .tree
            .walk
            .borrow()
            .as_ref()
            .map_or(room, |walk| walk.room_after_tokens(room, wanted)))
    }

    /// How many bookmarks fit beside those in `$bookmarks`, if that takes no call into PHP.
    pub fn spare_bookmarks(self) -> Option<usize> {
        self.class.known_max_bookmarks()?.checked_sub(self.slot(Property::Bookmarks).array_len()?)
    }

    pub fn refuse_bookmark(self) -> Outcome<bool> {
        doing_it_wrong(
            "WP_HTML_Tag_Processor::set_bookmark",
            "The limit on bookmarks is reached.",
            "6.2.0",
        )
    }

    pub fn put_bookmark(self, name: Key, extent: Extent) -> Outcome<()> {
        let span = self.new_span(extent)?;
        self.slot(Property::Bookmarks).update_array(|bookmarks| bookmarks.set(name, span))
    }

    pub fn has_bookmark(self, name: &Value) -> Outcome<bool> {
        let name = ArrayKey::of(name)?;
        Ok(self.bookmarks()?.contains(name.get()))
    }

    pub fn release_bookmark(self, name: &Value) -> Outcome<bool> {
        let name = ArrayKey::of(name)?;
        let exists = self.bookmarks()?.contains(name.get());
        if exists {
            self.slot(Property::Bookmarks)
                .update_array(|bookmarks| bookmarks.remove(name.get()))?;
        }
        Ok(exists)
    }

    pub fn seek(self, name: &Value) -> Outcome<bool> {
        const METHOD: &str = "WP_HTML_Tag_Processor::seek";
        let name = ArrayKey::of(name)?;
        let Some(span) = self.bookmarks()?.get(name.get()) else {
            return doing_it_wrong(METHOD, "No bookmark has this name.", "6.2.0");
        };
        if self.token_extent() == Some(self.span_extent(&span)?) {
            return Ok(true);
        }
        let seeks = self.slot(Property::SeekCount).get().cast_to_int()?.saturating_add(1);
        self.slot(Property::SeekCount).set(seeks);
        if seeks as f64 > self.class.max_seeks()? {
            return doing_it_wrong(METHOD, "The limit on seeks is reached.", "6.2.0");
        }

        self.this().get_updated_html()?;
        self.close_gap();
        // The flush has moved the bookmark, or even swallowed it.
        let span = self.bookmarks()?.get(name.get()).unwrap_or_default();
        self.cursor.at.set(self.cursor_offset(self.span_extent(&span)?.start)?);
        self.edits.need_settling.set(true);
        self.set_parser_state(ParserState::Ready);
        self.this().next_token()
    }

    #[inline]
    pub(super) fn move_bookmarks(self, splice: &Splice) -> Outcome<()> {
        if let Some(extent) = self.tree.token_extent.get() {
            self.tree.token_extent.set(splice.moved_extent(extent).or(Some(extent)));
        }
        if !self.has_bookmarks() {
            return Ok(());
        }
        let Ok(bookmarks) = self.slot(Property::Bookmarks).get().into_array() else {
            return diagnose(Level::Warning, "The property $bookmarks is no array");
        };
        for (name, span) in bookmarks.iter() {
            zend::enforce_limits();
            let span = span.resolved();
            match splice.moved_extent(self.span_extent(&span)?) {
                Some(extent) => self.move_span(&span, extent)?,
                None => drop(self.this().release_bookmark(&name.to_value())?),
            }
        }
        Ok(())
    }
}
