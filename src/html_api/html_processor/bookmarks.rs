//! Bookmarks and seeking. Going back means parsing again from the start.

use wp_html::wordpress::edit::Extent;
use zend::{Key, Level, Outcome, Str, Value, diagnose, literal};

use super::HtmlProcessor;
use crate::html_api::wordpress::doing_it_wrong;

/// A caller's name as a key of `$bookmarks`.
fn key(name: &Value) -> Outcome<Str> {
    Ok(Str::concat(&[b"_", &name.cast_to_str()?]))
}

impl HtmlProcessor<'_> {
    pub(super) fn set_bookmark(self, name: &Value) -> Outcome<bool> {
        if self.tree.virtual_event().is_some() {
            let message = "This token is only implied, so it has no place in the document to mark.";
            return doing_it_wrong("WP_HTML_Processor::set_bookmark", message, "6.8.0");
        }
        self.parent().set_bookmark(&key(name)?.into())
    }

    pub(super) fn has_bookmark(self, name: &Value) -> Outcome<bool> {
        self.parent().has_bookmark(&key(name)?.into())
    }

    pub fn release_bookmark(self, name: &Value) -> Outcome<bool> {
        self.parent().release_bookmark(&key(name)?.into())
    }

    pub(super) fn seek(self, name: &Value) -> Outcome<bool> {
        self.this().get_updated_html()?;
        let target = match self.bookmarks()?.get(&key(name)?) {
            Some(span) => Some(self.span_extent(&span)?.start),
            // WordPress only warns, and then looks for it through the whole document.
            None => diagnose(Level::Warning, "No bookmark has this name").map(|()| None)?,
        };
        let found = self.walk_to(target);
        self.walk()?.end_seek();
        found
    }

    fn token_start(self) -> Option<isize> {
        self.tree.token_extent.get().map(|extent| extent.start)
    }

    fn walk_to(self, target: Option<isize>) -> Outcome<bool> {
        if target <= self.token_start().or(Some(0)) {
            self.rewind()?;
        }
        if self.token_start().is_none() {
            diagnose(Level::Warning, "There is no token to seek from")?;
        }
        while self.tree.virtual_event().is_some() || self.token_start() != target {
            zend::enforce_limits();
            if !self.this().next_token()? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Goes back to the first token.
    fn rewind(self) -> Outcome<()> {
        self.walk()?.rewind();
        self.tree.visited.set(None);
        self.tree.token_extent.set(None);
        self.follow_namespace()?;
        if self.walk()?.builder().context().is_some() {
            return self.parent().seek(&literal!("context-node").into()).map(drop);
        }
        let start = literal!("initial");
        self.put_bookmark(Key::Str(&start), Extent::default())?;
        let start = start.into();
        self.parent().seek(&start)?;
        self.parent().release_bookmark(&start).map(drop)
    }
}
