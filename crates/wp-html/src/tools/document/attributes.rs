//! A node's attributes by name. A tag is searched anew each time, unless it is long.

use std::borrow::Cow;
use std::cell::Cell;
use std::rc::Rc;

use hashbrown::HashMap;

use super::Document;
use crate::dom::{Attribute, Id};
use crate::edit::{NameList, classes, lowercase};

/// From this many bytes of attributes on, asking for each of them would be slow without an index.
const LONG: usize = 2 << 10;

#[derive(Default)]
pub(super) struct LongTags(Cell<HashMap<Id, Rc<Index>>>);

struct Index {
    /// In lower case.
    names: NameList,
    /// In the same order. A bare attribute has none.
    values: Vec<Option<Box<[u8]>>>,
    /// In quirks mode, in lower case.
    classes: NameList,
}

impl Document {
    /// In source order, each name once.
    pub fn attributes(&self, id: Id) -> Vec<Attribute<'_>> {
        if self.is_element(id) { self.dom.attributes(id) } else { Vec::new() }
    }

    /// The attribute of that name, in any ASCII case.
    pub fn attribute<'a>(&'a self, id: Id, name: &'a [u8]) -> Option<Attribute<'a>> {
        if !self.is_element(id) {
            return None;
        }
        let Some(index) = self.index_if_long(id) else { return self.dom.attribute(id, name) };
        let value = index.values[index.names.position(&lowercase(name))?].as_deref();
        let (is_bare, value) = (value.is_none(), value.unwrap_or_default().to_vec());
        Some(Attribute { name: name.into(), value: value.into(), is_bare })
    }

    pub fn class_attribute(&self, id: Id) -> Cow<'_, [u8]> {
        self.attribute(id, b"class").map(|attribute| attribute.value).unwrap_or_default()
    }

    pub fn has_class(&self, id: Id, name: &[u8]) -> bool {
        match self.index_if_long(id) {
            Some(index) if self.dom.is_quirky() => {
                index.classes.position(&lowercase(name)).is_some()
            }
            Some(index) => index.classes.position(name).is_some(),
            None => classes::contains(&self.class_attribute(id), name, self.dom.is_quirky()),
        }
    }

    fn index_if_long(&self, id: Id) -> Option<Rc<Index>> {
        if self.dom.source(self.dom.node(id)).len() < LONG && !self.dom.has_repeated_tags(id) {
            return None;
        }
        // They are taken out, so that work which never returns leaves none half changed.
        let mut indexes = self.long_tags.0.take();
        let index = Rc::clone(indexes.entry(id).or_insert_with(|| self.new_index(id).into()));
        self.long_tags.0.set(indexes);
        Some(index)
    }

    fn new_index(&self, id: Id) -> Index {
        let mut index =
            Index { names: NameList::default(), values: Vec::new(), classes: NameList::default() };
        for Attribute { name, value, is_bare } in self.attributes(id) {
            if *name == *b"class" {
                index.classes = classes::distinct(&value, self.dom.is_quirky());
            }
            index.names.insert(&lowercase(&name));
            index.values.push((!is_bare).then(|| value.into()));
        }
        index
    }
}
