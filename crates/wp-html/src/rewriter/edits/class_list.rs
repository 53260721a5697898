//! A class attribute under edit, in which each look-up and change takes one step.

use std::borrow::Cow;

use crate::bytes::{skip_blank, skip_word};
use crate::edit::{NameList, classes, lowercase};

#[derive(Debug, Default)]
pub struct ClassList {
    /// The decoded value and then the added names. Removed names are still in it.
    value: Vec<u8>,
    names: NameList,
    /// For each of the names, where in `value` it counts, unless it has been removed.
    offsets: Vec<Option<usize>>,
    quirks: bool,
    has_added: bool,
    has_removed: bool,
}

impl ClassList {
    pub fn new(value: &[u8], quirks: bool) -> ClassList {
        let value = value.trim_ascii_end();
        let mut list = ClassList { value: value.to_vec(), quirks, ..ClassList::default() };
        for (_, start, end) in words(value) {
            list.offset_of(&value[start..end]).get_or_insert(start);
        }
        list
    }

    fn key<'a>(&self, name: &'a [u8]) -> Cow<'a, [u8]> {
        if self.quirks { lowercase(name) } else { name.into() }
    }

    fn offset_of(&mut self, name: &[u8]) -> &mut Option<usize> {
        let index = self.names.insert(&self.key(name)).unwrap_or_else(|| {
            self.offsets.push(None);
            self.offsets.len() - 1
        });
        &mut self.offsets[index]
    }

    fn find(&self, name: &[u8]) -> Option<usize> {
        self.offsets[self.names.position(&self.key(name))?]
    }

    pub fn contains(&self, name: &[u8]) -> bool {
        self.find(name).is_some()
    }

    pub fn add(&mut self, names: &[u8]) {
        for name in classes::split(names) {
            if !self.contains(name) {
                self.value.extend((!self.value.is_empty()).then_some(b' '));
                *self.offset_of(name) = Some(self.value.len());
                self.value.extend_from_slice(name);
                self.has_added = true;
            }
        }
    }

    pub fn remove(&mut self, names: &[u8]) {
        for name in classes::split(names) {
            self.has_removed |= self.offset_of(name).take().is_some();
        }
    }

    /// The new value, if a name has come or gone. A removal also drops repeats.
    pub fn into_changed(self) -> Option<Vec<u8>> {
        if !self.has_removed {
            return self.has_added.then_some(self.value);
        }
        let mut kept = Vec::with_capacity(self.value.len());
        for (blank, start, end) in words(&self.value) {
            if self.find(&self.value[start..end]) == Some(start) {
                let from = if kept.is_empty() { start } else { blank };
                kept.extend_from_slice(&self.value[from..end]);
            }
        }
        Some(kept)
    }
}

/// For each name, where the blank space before it starts, and where it starts and ends itself.
fn words(value: &[u8]) -> impl Iterator<Item = (usize, usize, usize)> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let (blank, start) = (end, skip_blank(value, end));
        end = skip_word(value, start);
        (start < end).then_some((blank, start, end))
    })
}
