//! A tag's attributes by name.

use std::borrow::Cow;

use smallvec::SmallVec;

use super::names::{NameList, lowercase};
use crate::bytes::is_same_name;
use crate::dialect::Dialect;
use crate::text::Decoding;
use crate::tokenizer::{Attribute, Attributes};

/// Up to this many attributes, a search is quicker than a hash table.
const FEW: usize = 24;

/// Holds only where each attribute starts, which keeps it small. It is read again when needed.
#[derive(Clone, Debug)]
struct ByName {
    names: NameList,
    /// For each name, the offset of the first attribute that has it.
    firsts: Vec<usize>,
    /// For each other attribute, the index of its name and its own offset. Sorted.
    repeats: Vec<(usize, usize)>,
}

impl ByName {
    #[cold]
    fn new(attributes: Attributes, html: &[u8], dialect: &Dialect) -> Box<ByName> {
        let count = attributes.clone().count();
        let mut names = NameList::with_capacity(count);
        let (mut firsts, mut repeats) = (Vec::with_capacity(count), Vec::new());
        for attribute in attributes {
            match names.insert(&comparable_name(&attribute, html, dialect)) {
                Some(name) => repeats.push((name, attribute.name.start)),
                None => firsts.push(attribute.name.start),
            }
        }
        repeats.sort_unstable();
        Box::new(ByName { names, firsts, repeats })
    }

    #[cold]
    fn first(&self, html: &[u8], name: &[u8]) -> Option<Attribute> {
        Attributes::new(html, self.firsts[self.names.position(name)?]).next()
    }

    fn all(&self, html: &[u8], name: &[u8]) -> SmallVec<[Attribute; 1]> {
        let Some(name) = self.names.position(name) else { return SmallVec::new() };
        let from = self.repeats.partition_point(|repeat| repeat.0 < name);
        let repeats = self.repeats[from..].iter().take_while(|repeat| repeat.0 == name);
        let offsets = [self.firsts[name]].into_iter().chain(repeats.map(|repeat| repeat.1));
        offsets.filter_map(|offset| Attributes::new(html, offset).next()).collect()
    }
}

/// Reusable from tag to tag. Every method takes the document that it was loaded from.
#[derive(Clone, Debug, Default)]
pub struct AttributeIndex {
    attributes: SmallVec<[Attribute; 4]>,
    /// Stands in for `attributes` where there are many attributes, or where a name holds a NUL.
    by_name: Option<Box<ByName>>,
}

/// The name by which an attribute is known: lower case, and with NUL replaced.
pub fn comparable_name<'a>(
    attribute: &Attribute,
    html: &'a [u8],
    dialect: &Dialect,
) -> Cow<'a, [u8]> {
    let name = attribute.name.of(html);
    if dialect.normalizes_names_and_values && name.contains(&0) {
        return Decoding::NAME.apply(name, dialect).to_ascii_lowercase().into();
    }
    lowercase(name)
}

impl AttributeIndex {
    #[inline]
    pub fn clear(&mut self) {
        self.attributes.clear();
        self.by_name = None;
    }

    /// Reads the attributes of the tag whose name ends at `name_end`.
    #[inline]
    pub fn load(&mut self, html: &[u8], name_end: usize, dialect: &Dialect) {
        self.clear();
        let mut attributes = Attributes::new(html, name_end);
        while self.attributes.len() <= FEW
            && let Some(attribute) = attributes.next()
        {
            self.attributes.push(attribute);
        }
        if self.attributes.len() > FEW || attributes.saw_nul_in_name() {
            self.by_name = Some(ByName::new(Attributes::new(html, name_end), html, dialect));
        }
    }

    /// The attribute that counts for a lower-case name: the first.
    #[inline(always)]
    pub fn get(&self, html: &[u8], name: &[u8]) -> Option<Attribute> {
        match &self.by_name {
            Some(by_name) => by_name.first(html, name),
            None => {
                // `Iterator::find` would not be inlined.
                for attribute in &self.attributes {
                    if is_named(attribute, html, name) {
                        return Some(*attribute);
                    }
                }
                None
            }
        }
    }

    /// Every attribute of a lower-case name, in source order.
    pub fn all(&self, html: &[u8], name: &[u8]) -> SmallVec<[Attribute; 1]> {
        match &self.by_name {
            Some(by_name) => by_name.all(html, name),
            None => self.attributes.iter().filter(|it| is_named(it, html, name)).copied().collect(),
        }
    }

    /// The distinct names, in lower case and in source order.
    pub fn names(&self, html: &[u8], dialect: &Dialect) -> Cow<'_, NameList> {
        if let Some(by_name) = &self.by_name {
            return Cow::Borrowed(&by_name.names);
        }
        let mut names = NameList::default();
        for attribute in &self.attributes {
            names.insert(&comparable_name(attribute, html, dialect));
        }
        Cow::Owned(names)
    }
}

#[inline(always)]
fn is_named(attribute: &Attribute, html: &[u8], name: &[u8]) -> bool {
    attribute.name.len() == name.len() && is_same_name(attribute.name.of(html), name)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dialect::STANDARD;

    #[test]
    fn the_first_of_a_name_counts_however_many_attributes_there_are() {
        for filler in [String::new(), " x\0".into(), " x".repeat(FEW)] {
            let html = format!("<a B=1{filler} b=2>").into_bytes();
            let mut index = AttributeIndex::default();
            index.load(&html, 2, STANDARD);
            assert_eq!(index.get(&html, b"b").unwrap().value.unwrap().of(&html), b"1");
            assert_eq!(index.all(&html, b"b").len(), 2);
            assert_eq!(index.get(&html, "x\u{FFFD}".as_bytes()).is_some(), filler.contains('\0'));
        }
    }
}
