//! A tag's attributes by name.

use std::borrow::Cow;

use smallvec::SmallVec;

use super::names::{NameList, lowercase};
use crate::profile::Profile;
use crate::text::Decoding;
use crate::tokenizer::{Attribute, Attributes};

/// Up to this many attributes, a search is quicker than a hash table.
const FEW: usize = 24;

#[derive(Clone, Debug)]
struct ByName {
    names: NameList,
    /// For each name, the position of the first attribute that has it.
    firsts: Vec<usize>,
    /// For each other attribute, the index of its name and its own position. Sorted.
    repeats: Vec<(usize, usize)>,
}

impl ByName {
    #[cold]
    fn new(attributes: &[Attribute], html: &[u8], profile: &Profile) -> ByName {
        let mut names = NameList::with_capacity(attributes.len());
        let (mut firsts, mut repeats) = (Vec::with_capacity(attributes.len()), Vec::new());
        for (position, attribute) in attributes.iter().enumerate() {
            match names.insert(&comparable_name(attribute, html, profile)) {
                Some(name) => repeats.push((name, position)),
                None => firsts.push(position),
            }
        }
        repeats.sort_unstable();
        ByName { names, firsts, repeats }
    }

    #[cold]
    fn first(&self, name: &[u8]) -> Option<usize> {
        self.names.position(name).map(|name| self.firsts[name])
    }

    fn all(&self, name: &[u8]) -> impl Iterator<Item = usize> {
        self.names.position(name).into_iter().flat_map(|name| {
            let from = self.repeats.partition_point(|repeat| repeat.0 < name);
            let repeats = self.repeats[from..].iter().take_while(move |repeat| repeat.0 == name);
            [self.firsts[name]].into_iter().chain(repeats.map(|repeat| repeat.1))
        })
    }
}

/// Reusable from tag to tag. Every method takes the document that it was loaded from.
#[derive(Clone, Debug, Default)]
pub struct AttributeIndex {
    attributes: SmallVec<[Attribute; 4]>,
    /// Only where there are many attributes, or where a name holds a NUL.
    by_name: Option<Box<ByName>>,
}

/// The name by which an attribute is known: lower case, and with NUL replaced.
pub fn comparable_name<'a>(
    attribute: &Attribute,
    html: &'a [u8],
    profile: &Profile,
) -> Cow<'a, [u8]> {
    let name = attribute.name.of(html);
    if profile.normalizes_names_and_values && name.contains(&0) {
        return Decoding::NAME.apply(name, profile).to_ascii_lowercase().into();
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
    pub fn load(&mut self, html: &[u8], name_end: usize, profile: &Profile) {
        self.clear();
        let mut attributes = Attributes::new(html, name_end);
        for attribute in &mut attributes {
            self.attributes.push(attribute);
        }
        if self.attributes.len() > FEW || attributes.saw_nul_in_name() {
            self.by_name = Some(Box::new(ByName::new(&self.attributes, html, profile)));
        }
    }

    /// The attribute that counts for a lower-case name: the first.
    #[inline(always)]
    pub fn get(&self, html: &[u8], name: &[u8]) -> Option<Attribute> {
        let position = match &self.by_name {
            Some(by_name) => by_name.first(name),
            None => self.attributes.iter().position(|it| is_named(it, html, name)),
        };
        self.attributes.get(position?).copied()
    }

    /// Every attribute of a lower-case name, in source order.
    pub fn all(&self, html: &[u8], name: &[u8]) -> SmallVec<[Attribute; 1]> {
        match &self.by_name {
            Some(by_name) => by_name.all(name).map(|at| self.attributes[at]).collect(),
            None => self.attributes.iter().filter(|it| is_named(it, html, name)).copied().collect(),
        }
    }

    /// The distinct names, in lower case and in source order.
    pub fn names(&self, html: &[u8], profile: &Profile) -> NameList {
        if let Some(by_name) = &self.by_name {
            return by_name.names.clone();
        }
        let mut names = NameList::default();
        for attribute in &self.attributes {
            names.insert(&comparable_name(attribute, html, profile));
        }
        names
    }
}

#[inline(always)]
fn is_named(attribute: &Attribute, html: &[u8], name: &[u8]) -> bool {
    let is_same =
        |(found, wanted): (&u8, &u8)| found == wanted || found.to_ascii_lowercase() == *wanted;
    attribute.name.len() == name.len() && attribute.name.of(html).iter().zip(name).all(is_same)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::profile::NEWEST;

    #[test]
    fn the_first_of_a_name_counts_however_many_attributes_there_are() {
        for filler in [String::new(), " x\0".into(), " x".repeat(FEW)] {
            let html = format!("<a B=1{filler} b=2>").into_bytes();
            let mut index = AttributeIndex::default();
            index.load(&html, 2, NEWEST);
            assert_eq!(index.get(&html, b"b").unwrap().value.unwrap().of(&html), b"1");
            assert_eq!(index.all(&html, b"b").len(), 2);
            assert_eq!(index.get(&html, "x\u{FFFD}".as_bytes()).is_some(), filler.contains('\0'));
        }
    }
}
