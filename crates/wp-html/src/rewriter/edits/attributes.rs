//! An element's attributes under edit, with `class` as a list of names.

use super::class_list::ClassList;
use super::tag_changes::TagChanges;
use crate::edit::classes;
use crate::rewriter::start_tag::{StartTag, Value};

/// Up to this length, searching a class attribute is quicker than building a [`ClassList`].
const SHORT: usize = 512;

/// Every method takes the tag that the edits are for. With `quirks`, classes match in any case.
#[derive(Debug, Default)]
pub struct AttributeEdits {
    changes: TagChanges,
    /// While this is there, it stands in for the class attribute.
    classes: Option<Box<ClassList>>,
    has_only_added_classes: bool,
}

impl AttributeEdits {
    /// The classes must have been [stored](AttributeEdits::store_classes).
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.changes.is_empty()
    }

    #[inline]
    pub fn clear(&mut self) {
        self.changes.clear();
        self.has_only_added_classes = false;
    }

    /// All changes so far, those to the classes included.
    pub fn settled(&mut self, tag: &StartTag) -> &TagChanges {
        self.store_classes(tag);
        self.loaded(tag)
    }

    /// For looking up attributes other than `class`.
    pub fn loaded(&mut self, tag: &StartTag) -> &TagChanges {
        self.changes.load(tag);
        &self.changes
    }

    #[inline]
    pub fn get<'a>(&'a mut self, tag: &StartTag<'a>, name: &[u8]) -> Option<Value<'a>> {
        if self.classes.is_some() && name.eq_ignore_ascii_case(b"class") {
            self.store_classes(tag);
        }
        self.changes.load(tag);
        self.changes.get(tag, name)
    }

    /// Without a value, the attribute is written as its bare name. The name must be valid.
    #[inline]
    pub fn set(&mut self, tag: &StartTag, name: &[u8], value: Option<&[u8]>) {
        self.prepare_to_change(tag, name);
        self.changes.set(tag, name, value);
    }

    /// Says whether there was such an attribute.
    pub fn remove(&mut self, tag: &StartTag, name: &[u8]) -> bool {
        self.prepare_to_change(tag, name);
        self.changes.remove(tag, name)
    }

    #[inline]
    fn prepare_to_change(&mut self, tag: &StartTag, name: &[u8]) {
        if name.eq_ignore_ascii_case(b"class") {
            self.store_classes(tag);
            self.has_only_added_classes = false;
        }
    }

    /// Appends the tag as it now is. The classes must have been stored.
    #[inline]
    pub fn write(&self, tag: &StartTag, out: &mut Vec<u8>) {
        if self.is_empty() { tag.write(out) } else { self.changes.write(tag, out) }
    }

    pub fn has_class(&mut self, tag: &StartTag, name: &[u8], quirks: bool) -> bool {
        if self.classes.is_none() {
            let value = self.get(tag, b"class");
            let value = value.as_ref().map_or(&[][..], Value::text);
            if value.len() <= SHORT {
                return classes::contains(value, name, quirks);
            }
        }
        self.class_list(tag, quirks).contains(name)
    }

    /// Adds each of the names, which blank space separates.
    pub fn add_class(&mut self, tag: &StartTag, names: &[u8], quirks: bool) {
        if self.classes.is_some() || !self.add_to_short_list(tag, names, quirks) {
            self.class_list(tag, quirks).add(names);
        }
    }

    /// Says whether the list was short.
    fn add_to_short_list(&mut self, tag: &StartTag, names: &[u8], quirks: bool) -> bool {
        let old = self.get(tag, b"class");
        let old = old.as_ref().map_or(&[][..], |it| it.text().trim_ascii_end());
        if old.len() + names.len() > SHORT {
            return false;
        }
        let (mut list, old_len) = (Vec::with_capacity(old.len() + 1 + names.len()), old.len());
        list.extend_from_slice(old);
        for name in classes::split(names) {
            if !classes::contains(&list, name, quirks) {
                list.extend((!list.is_empty()).then_some(b' '));
                list.extend_from_slice(name);
            }
        }
        if list.len() > old_len {
            self.changes.set(tag, b"class", Some(&list));
        }
        true
    }

    /// Removes each of the names, and the attribute with the last.
    pub fn remove_class(&mut self, tag: &StartTag, names: &[u8], quirks: bool) {
        self.class_list(tag, quirks).remove(names);
    }

    fn class_list(&mut self, tag: &StartTag, quirks: bool) -> &mut ClassList {
        let list = self.classes.take().unwrap_or_else(|| {
            let value = self.get(tag, b"class");
            Box::new(ClassList::new(value.as_ref().map_or(b"", Value::text), quirks))
        });
        self.classes.insert(list)
    }

    #[inline]
    pub fn has_unstored_classes(&self) -> bool {
        self.classes.is_some()
    }

    /// Turns the list of classes, if there is one, into the attribute's value.
    pub fn store_classes(&mut self, tag: &StartTag) {
        match self.classes.take().and_then(|list| list.into_changed()) {
            Some(value) if value.is_empty() => _ = self.changes.remove(tag, b"class"),
            Some(value) => self.changes.set(tag, b"class", Some(&value)),
            None => {}
        }
    }

    /// Call it before adding a class to HTML or BODY, which a late tag may also give classes to.
    pub fn note_class_for_root(&mut self, tag: &StartTag) {
        self.changes.load(tag);
        self.has_only_added_classes |= !self.changes.ever_had(tag, b"class");
    }

    /// Whether it is an HTML or BODY that has no class attribute but for added classes.
    #[inline]
    pub fn has_only_added_classes(&self) -> bool {
        self.has_only_added_classes
    }

    /// Puts the classes of a late tag before those that were added.
    pub fn keep_classes_of(&mut self, tag: &StartTag, late: &StartTag, quirks: bool) {
        let Some((_, own)) = late.entries().find(|(name, _)| **name == *b"class") else { return };
        let added = self.get(tag, b"class").map(|it| it.text().to_vec()).unwrap_or_default();
        self.changes.set(tag, b"class", Some(own.text()));
        self.add_class(tag, &added, quirks);
        self.store_classes(tag);
    }
}
