//! The short way to add classes, which is most of what WordPress does with a Tag Processor.
//! It changes nothing unless it succeeds.

use wp_html::token::Kind;
use wp_html::tokenizer::Attributes;
use wp_html::wordpress::edit::{Appending, ClassChanges};

use super::TagProcessor;
use crate::html_api::method::Method;
use crate::html_api::wordpress;

impl TagProcessor<'_> {
    /// Turns the class changes into a queued edit.
    #[inline(never)]
    pub(super) fn queue_added_classes(self) -> Option<()> {
        let (scanned, mut changes) =
            (self.cursor.scanned.borrow(), self.edits.classes.borrow_mut());
        let mut queue = self.edits.queue.borrow_mut();
        let html = self.unchanged_document(&scanned).filter(|_| queue.get(b"class").is_none())?;
        let appending = self.appending(&changes, html)?;
        if !appending.is_needless() {
            queue.add(b"class", appending.replaced, |out| {
                out.reserve(appending.room());
                appending.write(|piece| out.extend_from_slice(piece));
            });
        }
        changes.clear();
        Some(())
    }

    /// The new attribute, if `$this->set_attribute()` would call no PHP code.
    #[inline(always)]
    pub(super) fn appending<'t>(
        self,
        changes: &'t ClassChanges,
        html: &'t [u8],
    ) -> Option<Appending<'t>> {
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
        let appending = Appending::new(changes, html, class, self.place_of(class))?;
        let calls_nothing = appending.is_needless()
            || wordpress::known_as_uri_attribute(b"class", &self.class.uri_attributes)
                == Some(false);
        calls_nothing.then_some(appending)
    }
}
