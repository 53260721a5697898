//! An element's attributes and classes, as its visitor sees them.

use super::{EditError, Element, Pass, Value};
use crate::edit::classes::{self, Change, Changes, Matching};
use crate::edit::{NameList, has_forbidden_ascii};

impl Element<'_> {
    #[inline]
    pub fn attribute(&mut self, name: &[u8]) -> Option<Value<'_>> {
        let Pass { element, frames, input, .. } = &mut *self.0;
        let tag = frames[element.slot].start_tag(&input.buffer);
        element.attributes.load(&tag);
        element.attributes.get(&tag, name)
    }

    /// In lower case.
    pub fn attribute_names(&mut self) -> Vec<Vec<u8>> {
        let Pass { element, frames, input, .. } = &mut *self.0;
        let tag = frames[element.slot].start_tag(&input.buffer);
        element.attributes.load(&tag);
        element.attributes.names(&tag)
    }

    /// Without a value, the attribute is written as its bare name.
    #[inline]
    pub fn set_attribute(&mut self, name: &[u8], value: Option<&[u8]>) -> Result<bool, EditError> {
        if name.is_empty() || has_forbidden_ascii(name) {
            return Err(EditError::AttributeName(name.to_vec()));
        }
        Ok(self.set_valid_attribute(name, value))
    }

    #[inline]
    fn set_valid_attribute(&mut self, name: &[u8], value: Option<&[u8]>) -> bool {
        let is_taken = self.is_editable();
        if is_taken {
            let Pass { element, frames, input, .. } = &mut *self.0;
            element.attributes.set(&frames[element.slot].start_tag(&input.buffer), name, value);
        }
        is_taken
    }

    /// Says whether there was such an attribute.
    pub fn remove_attribute(&mut self, name: &[u8]) -> bool {
        let is_editable = self.is_editable();
        let Pass { element, frames, input, .. } = &mut *self.0;
        is_editable
            && element.attributes.remove(&frames[element.slot].start_tag(&input.buffer), name)
    }

    pub fn has_class(&mut self, name: &[u8]) -> bool {
        let quirks = self.0.parser.builder().quirks;
        self.attribute(b"class").is_some_and(|list| classes::contains(list.text(), name, quirks))
    }

    /// Each name once, as it is written.
    pub fn class_list(&mut self) -> NameList {
        classes::distinct(self.attribute(b"class").as_ref().map_or(b"", Value::text), false)
    }

    /// Adds each of the names, which blank space separates.
    pub fn add_class(&mut self, names: &[u8]) -> bool {
        let quirks = self.0.parser.builder().quirks;
        let Some(old) = self.attribute(b"class") else {
            if !names.is_empty() && !names.iter().any(u8::is_ascii_whitespace) {
                return self.set_valid_attribute(b"class", Some(names));
            }
            return self.change_classes(names, Change::Add);
        };
        let old = old.text().trim_ascii_end();
        let mut list = Vec::with_capacity(old.len() + 1 + names.len());
        list.extend_from_slice(old);
        let old_len = list.len();
        for name in classes::split(names) {
            if !classes::contains(&list, name, quirks) {
                list.extend((!list.is_empty()).then_some(b' '));
                list.extend_from_slice(name);
            }
        }
        if list.len() > old_len {
            self.set_valid_attribute(b"class", Some(&list))
        } else {
            self.is_editable()
        }
    }

    /// Removes each of the names, and the attribute with the last.
    pub fn remove_class(&mut self, names: &[u8]) -> bool {
        self.change_classes(names, Change::Remove)
    }

    fn change_classes(&mut self, names: &[u8], change: Change) -> bool {
        let quirks = self.0.parser.builder().quirks;
        let mut changes = Changes::default();
        classes::split(names).for_each(|name| changes.set(name, change, quirks));
        let matching = if quirks { Matching::IgnoreCase } else { Matching::Exact };
        match changes.merge(self.attribute(b"class").as_ref().map_or(b"", Value::text), matching) {
            None => self.is_editable(),
            Some(list) if list.is_empty() => self.remove_attribute(b"class"),
            Some(list) => self.set_valid_attribute(b"class", Some(&list)),
        }
    }
}
