//! Names of attributes and classes.

use std::borrow::Cow;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};
use smallvec::SmallVec;

use crate::bytes::{among, any, within};

/// Up to this many names, a search is quicker than a hash table.
const FEW: usize = 16;

/// Distinct names in the order they were added. A few short ones need no allocation.
#[derive(Clone, Debug, Default)]
pub struct NameList {
    bytes: SmallVec<[u8; 96]>,
    ends: SmallVec<[usize; 4]>,
    table: Option<Box<(DefaultHashBuilder, HashTable<usize>)>>,
}

impl NameList {
    /// For a list that is known to get long. Its table then never has to be rebuilt.
    pub fn with_capacity(count: usize) -> NameList {
        let table = Box::new((DefaultHashBuilder::default(), HashTable::with_capacity(count)));
        NameList {
            bytes: SmallVec::new(),
            ends: SmallVec::with_capacity(count),
            table: Some(table),
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    #[inline]
    pub fn get(&self, index: usize) -> &[u8] {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.bytes[start..self.ends[index]]
    }

    /// The length of all names together.
    #[inline]
    pub fn total_len(&self) -> usize {
        self.bytes.len()
    }

    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = &[u8]> {
        let (bytes, mut start) = (self.bytes.as_slice(), 0);
        self.ends.iter().map(move |&end| &bytes[std::mem::replace(&mut start, end)..end])
    }

    #[inline]
    pub fn position(&self, name: &[u8]) -> Option<usize> {
        match self.table.as_deref() {
            Some((hasher, table)) => {
                table.find(hasher.hash_one(name), |&index| self.get(index) == name).copied()
            }
            None => self.iter().position(|known| known == name),
        }
    }

    /// Adds the name, or else returns where it already stands.
    #[inline(always)]
    pub fn insert(&mut self, name: &[u8]) -> Option<usize> {
        let known = if self.is_empty() { None } else { self.position(name) };
        if known.is_none() {
            self.bytes.extend_from_slice(name);
            self.ends.push(self.bytes.len());
            if self.len() > FEW || self.table.is_some() {
                self.index_new_names();
            }
        }
        known
    }

    #[cold]
    fn index_new_names(&mut self) {
        let mut boxed = self.table.take().unwrap_or_default();
        let (hasher, table) = &mut *boxed;
        let hash = |&index: &usize| hasher.hash_one(self.get(index));
        for index in table.len()..self.len() {
            table.insert_unique(hash(&index), index, hash);
        }
        self.table = Some(boxed);
    }

    #[inline]
    pub fn clear(&mut self) {
        self.bytes.clear();
        self.ends.clear();
        self.table = None;
    }
}

/// The name in ASCII lower case, borrowed if it already is.
#[inline]
pub fn lowercase(name: &[u8]) -> Cow<'_, [u8]> {
    if any(name, |lane| within(lane, b'A', b'Z')) {
        name.to_ascii_lowercase().into()
    } else {
        name.into()
    }
}

/// Whether the name holds ASCII that would end an attribute name or be an error in one.
#[inline]
pub fn has_forbidden_ascii(name: &[u8]) -> bool {
    any(name, |lane| within(lane, 0, b' ') | among(lane, b"\"'&/<=>"))
}

/// Whether the name holds one of Unicode's noncharacters.
pub fn has_noncharacter(name: &[u8]) -> bool {
    let mut code_points = name.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).map(u32::from);
    code_points.any(|point| (0xFDD0..=0xFDEF).contains(&point) || point & 0xFFFE == 0xFFFE)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_names_before_and_after_it_builds_a_table() {
        let mut list = NameList::default();
        for count in 0..3 * FEW {
            assert_eq!(list.insert(count.to_string().as_bytes()), None);
            for index in 0..=count {
                assert_eq!(list.insert(index.to_string().as_bytes()), Some(index));
            }
        }
    }
}
