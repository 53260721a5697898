//! The short ways to add classes, which is most of what WordPress does with a Tag Processor.
//! Each changes nothing unless it succeeds.

use wp_html::edit::{Appending, classes::Changes};
use wp_html::token::{Kind, Span, Token};
use wp_html::tokenizer::Attributes;

use super::TagProcessor;
use super::cursor::affects_tokenizing;
use crate::html_api::dispatch::Method;
use crate::html_api::properties::Property;
use crate::html_api::wordpress;
use crate::zend::{Str, StrBuilder};

impl TagProcessor<'_> {
    /// Turns the class changes into a queued edit.
    #[inline(never)]
    pub(super) fn queue_added_classes(self) -> Option<()> {
        let (scanned, mut changes) =
            (self.cursor.scanned.borrow(), self.edits.classes.borrow_mut());
        let mut queue = self.edits.queue.borrow_mut();
        let html = self.unchanged_document(&scanned).filter(|_| queue.get(b"class").is_none())?;
        let (appending, replaced) = self.appending(&changes, html)?;
        if !appending.is_needless() {
            queue.add(b"class", replaced, |out| {
                out.reserve(appending.room());
                appending.write(|piece| out.extend_from_slice(piece));
            });
        }
        drop(appending);
        changes.clear();
        Some(())
    }

    /// A whole flush, where the class changes are the only edit. Gives the new document.
    #[inline(always)]
    pub(super) fn flush_added_classes(self) -> Option<Str> {
        let (mut scanned, mut changes) =
            (self.cursor.scanned.borrow_mut(), self.edits.classes.borrow_mut());
        let token = self.cursor.token.get()?;
        let is_alone = self.class.is_plain && !self.has_tree && !self.has_bookmarks();
        if changes.is_empty()
            || !is_alone
            || !self.edits.queue.borrow().is_empty()
            || !self.slot(Property::Html).holds(&scanned)
            || affects_tokenizing(token.tag)
        {
            return None;
        }
        let (appending, replaced) = self.appending(&changes, &scanned)?;
        let edited = if appending.is_needless() {
            scanned.clone()
        } else {
            let mut edited = StrBuilder::with_capacity(scanned.len() + appending.room());
            edited.push(&scanned[..replaced.start]);
            appending.write(|piece| edited.push(piece));
            edited.push(&scanned[replaced.end..]);
            edited.finish()
        };
        drop(appending);
        changes.clear();
        self.edits.need_settling.set(false);

        // A quoted attribute in the place of another leaves the rest of the tag to read as before.
        let end = token.span.end + edited.len() - scanned.len();
        *scanned = edited.clone();
        drop((scanned, changes));
        self.slot(Property::Html).set(edited.clone());
        self.cursor.rest_of_text.take();
        self.enter(Token { span: Span::new(token.span.start, end), ..token });
        Some(edited)
    }

    /// The new attribute and what it replaces, if `$this->set_attribute()` would call no PHP code.
    #[inline(always)]
    fn appending<'t>(self, changes: &'t Changes, html: &'t [u8]) -> Option<(Appending<'t>, Span)> {
        let tag = self.cursor.token.get().filter(|token| token.kind == Kind::StartTag)?;
        let is_plain = !self.overrides(Method::SetAttribute)
            && self.profile.escapes_plainly
            && !self.edits.are_exposed.get()
            && !self.is_quirks_mode()
            && self.is_on_start_tag()
            && self.tree.virtual_event().is_none();
        if !is_plain {
            return None;
        }
        let class = match self.cursor.has_attributes.get() {
            true => self.cursor.attributes.borrow().get(html, b"class"),
            false => Attributes::new(html, tag.name.end).named(b"class"),
        };
        let appending = Appending::new(changes, html, class)?;
        let calls_nothing = appending.is_needless()
            || wordpress::known_as_uri_attribute(b"class", &self.class) == Some(false);
        calls_nothing.then(|| (appending, self.place_of(class)))
    }
}
