//! `$lexical_updates`: the edits that wait for a flush.
//!
//! An array of objects is slow to build, and few subclasses ever look at it. So the property
//! starts out unset, with a native queue behind it. The first look exposes the edits as that
//! array, which from then on is the only copy.

use wp_html::token::Span;
use wp_html::wordpress::edit::{self, Edit};
use wp_html::wordpress::php::as_integer_key;
use zend::{Array, Key, Outcome, Str};

use super::TagProcessor;
use crate::html_api::arguments;
use crate::html_api::properties::Property;

/// The key of an edit of the token's text. The other names are attributes'.
pub const TEXT_KEY: &[u8] = b"modifiable text";

impl TagProcessor<'_> {
    pub fn hide_edits(self) {
        let slot = self.slot(Property::LexicalUpdates);
        if self.class.is_plain || slot.array_len() == Some(0) {
            slot.unset();
        } else {
            self.edits.are_exposed.set(true);
            self.edits.need_settling.set(true);
        }
    }

    #[cold]
    pub fn expose_edits(self) -> Outcome<()> {
        if self.edits.are_exposed.replace(true) {
            return Ok(());
        }
        // PHP code can now add an edit at any time.
        self.edits.need_settling.set(true);
        let (queue, mut array) = (self.edits.queue.take(), Array::new());
        for (key, edit) in queue.keyed() {
            let replacement = self.new_replacement(edit)?;
            match key {
                edit::Key::Index(index) => array.set(Key::Int(index as isize), replacement),
                edit::Key::Name(name) => array.set(Key::Bytes(name), replacement),
            }
        }
        self.slot(Property::LexicalUpdates).set(array);
        Ok(())
    }

    /// Whether the native queue serves this name. It has no integer keys, as `5` would be.
    fn uses_queue_for(self, name: &[u8]) -> Outcome<bool> {
        if as_integer_key(name).is_some() || self.edits.queue.borrow().is_crowded() {
            self.expose_edits()?;
        }
        Ok(!self.edits.are_exposed.get())
    }

    pub(super) fn exposed_edits(self) -> Outcome<Array> {
        self.slot(Property::LexicalUpdates)
            .get()
            .into_array()
            .map_err(|other| arguments::wrong_type("array", &other))
    }

    pub(super) fn edit_count(self) -> Outcome<usize> {
        if self.edits.are_exposed.get() {
            Ok(self.exposed_edits()?.len())
        } else {
            Ok(self.edits.queue.borrow().len())
        }
    }

    /// The text of the current token's edit with that name.
    pub(super) fn queued_text(self, name: &[u8]) -> Outcome<Option<Str>> {
        if !self.edits.need_settling.get() && as_integer_key(name).is_none() {
            return Ok(None);
        }
        self.look_up_edit(name)
    }

    #[inline(never)]
    fn look_up_edit(self, name: &[u8]) -> Outcome<Option<Str>> {
        if self.uses_queue_for(name)? {
            return Ok(self.edits.queue.borrow().get(name).map(Str::new));
        }
        let replacement = self.exposed_edits()?.get(Key::of(name)).filter(|found| !found.is_null());
        replacement.map(|replacement| self.replacement_text(&replacement)).transpose()
    }

    /// The name and text of each of the current token's edits.
    pub(super) fn named_edits(self) -> Outcome<Vec<(Str, Str)>> {
        if !self.edits.are_exposed.get() {
            let queue = self.edits.queue.borrow();
            return Ok(queue
                .named()
                .map(|(name, edit)| (Str::new(name), Str::new(edit.text)))
                .collect());
        }
        let mut named = Vec::new();
        for (key, replacement) in self.exposed_edits()?.iter() {
            if let Key::Str(name) = key {
                named.push((name.clone(), self.replacement_text(&replacement.resolved())?));
            }
        }
        Ok(named)
    }

    /// Queues an edit whose text `write` appends, in place of any other with that name.
    #[inline(always)]
    pub(super) fn queue_edit(
        self,
        name: &[u8],
        replaced: Span,
        write: impl FnOnce(&mut Vec<u8>),
    ) -> Outcome<()> {
        self.edits.need_settling.set(true);
        if self.uses_queue_for(name)? {
            self.edits.queue.borrow_mut().set(name, replaced, write);
            return Ok(());
        }
        let mut text = Vec::new();
        write(&mut text);
        self.add_exposed_edit(Some(name), replaced, &text)
    }

    pub(super) fn queue_deletion(self, replaced: Span) -> Outcome<()> {
        if self.edits.are_exposed.get() {
            return self.add_exposed_edit(None, replaced, b"");
        }
        self.edits.queue.borrow_mut().push_deletion(replaced);
        Ok(())
    }

    #[inline(never)]
    fn add_exposed_edit(self, name: Option<&[u8]>, replaced: Span, text: &[u8]) -> Outcome<()> {
        let replacement = self.new_replacement(Edit {
            start: replaced.start as isize,
            length: replaced.len() as isize,
            text,
        })?;
        self.slot(Property::LexicalUpdates).update_array(|edits| match name {
            Some(name) => edits.set(Key::of(name), replacement),
            None => drop(edits.push(replacement)),
        })
    }

    pub(super) fn cancel_edit(self, name: &[u8]) -> Outcome<()> {
        if self.uses_queue_for(name)? {
            self.edits.queue.borrow_mut().remove(name);
            return Ok(());
        }
        self.slot(Property::LexicalUpdates).update_array(|edits| edits.remove(Key::of(name)))
    }

    /// Takes their names from the current token's edits, so that the next token's can have them.
    /// Returns false, perhaps halfway, if an edit lies ahead of the cursor.
    #[inline(always)]
    pub(super) fn forget_edit_names(self) -> Outcome<bool> {
        if self.edits.are_exposed.get() {
            return self.forget_exposed_names();
        }
        let mut queue = self.edits.queue.borrow_mut();
        let is_behind = !queue.reaches(self.cursor.at.get());
        if is_behind {
            queue.forget_names();
            self.edits.need_settling.set(!self.edits.classes.borrow().is_empty());
        }
        Ok(is_behind)
    }

    #[inline(never)]
    fn forget_exposed_names(self) -> Outcome<bool> {
        let (mut named, mut is_behind) = (Vec::new(), true);
        for (key, replacement) in self.exposed_edits()?.iter() {
            let replacement = replacement.resolved();
            is_behind = self.replacement_start(&replacement)? < self.cursor.at.get() as isize;
            match key {
                _ if !is_behind => break,
                Key::Str(name) => named.push((name.clone(), replacement)),
                _ => {}
            }
        }
        for (name, replacement) in named {
            self.slot(Property::LexicalUpdates).update_array(|edits| {
                edits.push(replacement);
                edits.remove(&name);
            })?;
        }
        Ok(is_behind)
    }
}
