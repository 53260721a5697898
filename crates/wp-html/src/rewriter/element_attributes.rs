//! An element's attributes and classes, as its visitor sees them.

use super::attribute_edits::AttributeEdits;
use super::class_list::ClassList;
use super::roots::root_index;
use super::{EditError, Element, Pass, StartTag, Value};
use crate::edit::{NameList, classes, has_forbidden_ascii};
use crate::tag::Tag;

/// Up to this length, searching a class attribute is quicker than building a [`ClassList`].
const SHORT: usize = 512;

impl Element<'_> {
    /// The edits, and the tag that they are for.
    #[inline(always)]
    fn attributes(&mut self) -> (&mut AttributeEdits, StartTag<'_>) {
        let Pass { element, frames, input, .. } = &mut *self.0;
        let tag = frames[element.slot].start_tag(&input.buffer);
        element.attributes.load(&tag);
        (&mut element.attributes, tag)
    }

    pub fn attribute(&mut self, name: &[u8]) -> Option<Value<'_>> {
        if self.0.element.classes.is_some() && name.eq_ignore_ascii_case(b"class") {
            self.store_classes();
        }
        let (edits, tag) = self.attributes();
        edits.get(&tag, name)
    }

    /// In lower case.
    pub fn attribute_names(&mut self) -> Vec<Vec<u8>> {
        self.store_classes();
        let (edits, tag) = self.attributes();
        edits.names(&tag)
    }

    /// Without a value, the attribute is written as its bare name.
    pub fn set_attribute(&mut self, name: &[u8], value: Option<&[u8]>) -> Result<bool, EditError> {
        if name.is_empty() || has_forbidden_ascii(name) {
            return Err(EditError::AttributeName(name.to_vec()));
        }
        let is_taken = self.prepare_to_change(name);
        if is_taken {
            self.set_valid_attribute(name, value);
        }
        Ok(is_taken)
    }

    pub(super) fn set_valid_attribute(&mut self, name: &[u8], value: Option<&[u8]>) {
        let (edits, tag) = self.attributes();
        edits.set(&tag, name, value);
    }

    /// Says whether there was such an attribute.
    pub fn remove_attribute(&mut self, name: &[u8]) -> bool {
        self.prepare_to_change(name) && {
            let (edits, tag) = self.attributes();
            edits.remove(&tag, name)
        }
    }

    /// Says whether the attribute may be set or removed.
    fn prepare_to_change(&mut self, name: &[u8]) -> bool {
        if name.eq_ignore_ascii_case(b"class") {
            self.store_classes();
            self.0.element.has_only_added_classes = false;
        }
        // These decide whether the element or its content is HTML.
        let deciding: &[&[u8]] = match self.frame().node {
            node if node.is_html() => &[],
            node if node.tag == Tag::AnnotationXml => &[b"encoding"],
            node if node.tag == Tag::Font => &[b"color", b"face", b"size"],
            _ => &[],
        };
        let decides = deciding.iter().any(|it| it.eq_ignore_ascii_case(name));
        self.is_editable() && (!decides || self.0.displace(self.0.element.slot))
    }

    pub fn has_class(&mut self, name: &[u8]) -> bool {
        let quirks = self.0.parser.builder().quirks;
        if self.0.element.classes.is_none() {
            let value = self.attribute(b"class");
            let value = value.as_ref().map_or(&[][..], Value::text);
            if value.len() <= SHORT {
                return classes::contains(value, name, quirks);
            }
        }
        self.classes().contains(name)
    }

    /// Each name once, as it is written.
    pub fn class_list(&mut self) -> NameList {
        classes::distinct(self.attribute(b"class").as_ref().map_or(b"", Value::text), false)
    }

    /// Adds each of the names, which blank space separates.
    pub fn add_class(&mut self, names: &[u8]) -> bool {
        if !self.is_editable() {
            return false;
        }
        if root_index(self.frame().node).is_some() {
            let (edits, tag) = self.attributes();
            let is_first = !edits.ever_had(&tag, b"class");
            self.0.element.has_only_added_classes |= is_first;
        }
        if self.0.element.classes.is_some() || !self.add_to_short_list(names) {
            self.classes().add(names);
        }
        true
    }

    /// Says whether the list was short.
    fn add_to_short_list(&mut self, names: &[u8]) -> bool {
        let quirks = self.0.parser.builder().quirks;
        let old = self.attribute(b"class");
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
            self.set_valid_attribute(b"class", Some(&list));
        }
        true
    }

    /// Removes each of the names, and the attribute with the last.
    pub fn remove_class(&mut self, names: &[u8]) -> bool {
        if self.is_editable() {
            self.classes().remove(names);
        }
        self.is_editable()
    }

    fn classes(&mut self) -> &mut ClassList {
        let quirks = self.0.parser.builder().quirks;
        let list = self.0.element.classes.take().unwrap_or_else(|| {
            let value = self.attribute(b"class");
            Box::new(ClassList::new(value.as_ref().map_or(b"", Value::text), quirks))
        });
        self.0.element.classes.insert(list)
    }

    /// Turns the list of classes, if there is one, into the attribute's value.
    pub(super) fn store_classes(&mut self) {
        let Some(value) = self.0.element.classes.take().and_then(|it| it.into_changed()) else {
            return;
        };
        let (edits, tag) = self.attributes();
        if value.is_empty() {
            edits.remove(&tag, b"class");
        } else {
            edits.set(&tag, b"class", Some(&value));
        }
    }
}
