//! An element's attributes, read from the input when they are asked for.

use std::borrow::Cow;

use super::{Dom, Id, ROOT};
use crate::dialect::STANDARD;
use crate::foreign;
use crate::tag::Tag;
use crate::text::Decoding;
use crate::token::Namespace;
use crate::tokenizer::Attributes;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Attribute<'a> {
    /// In lower case, unless SVG or MathML spell it otherwise.
    pub name: Cow<'a, [u8]>,
    pub value: Cow<'a, [u8]>,
    /// Whether it is written without a value.
    pub is_bare: bool,
}

impl<'a> Attribute<'a> {
    /// The attributes that each source starts with, in order, each name once.
    pub fn all_in(
        sources: impl IntoIterator<Item = &'a [u8]>,
        namespace: Namespace,
    ) -> Vec<Attribute<'a>> {
        let mut seen = hashbrown::HashSet::new();
        sources
            .into_iter()
            .flat_map(|source| Attributes::new(source, 0).map(move |found| (source, found)))
            .map(|(source, found)| Attribute {
                name: attribute_name(found.name.of(source), namespace),
                value: decoded(found.value.unwrap_or_default().of(source)),
                is_bare: found.value.is_none(),
            })
            .filter(|attribute| seen.insert(attribute.name.clone()))
            .collect()
    }
}

impl Dom<'_> {
    /// An element's attributes in source order, each name once.
    pub fn attributes(&self, id: Id) -> Vec<Attribute<'_>> {
        Attribute::all_in(self.attribute_sources(id), self.node(id).namespace)
    }

    /// The attribute of that name, in any ASCII case.
    pub fn attribute<'a>(&'a self, id: Id, name: &'a [u8]) -> Option<Attribute<'a>> {
        self.attribute_sources(id).find_map(|source| {
            let value = Attributes::new(source, 0).named(name)?.value;
            Some(Attribute {
                name: name.into(),
                value: decoded(value.unwrap_or_default().of(source)),
                is_bare: value.is_none(),
            })
        })
    }

    /// Whether it is HTML or BODY, and a later tag adds attributes to one of them.
    pub fn has_repeated_tags(&self, id: Id) -> bool {
        let node = self.node(id);
        !self.merged.is_empty() && id != ROOT && (node.is(Tag::Html) || node.is(Tag::Body))
    }

    /// The attributes of the element's own tag, and then those of each tag that repeats it.
    fn attribute_sources(&self, id: Id) -> impl Iterator<Item = &[u8]> {
        let node = self.node(id);
        let own = if id == ROOT { &self.context_attributes } else { self.source(node) };
        let merged = if self.has_repeated_tags(id) { &self.merged[..] } else { &[] };
        let later = merged.iter().filter(move |&&(element, _)| element == id);
        std::iter::once(own).chain(later.map(|&(_, start)| &self.html[start as usize..]))
    }
}

fn decoded(raw: &[u8]) -> Cow<'_, [u8]> {
    Decoding::ATTRIBUTE.apply(raw, STANDARD)
}

fn attribute_name(raw: &[u8], namespace: Namespace) -> Cow<'_, [u8]> {
    if let Some(name) = foreign::attribute_name(raw, namespace) {
        return Cow::Borrowed(name.as_bytes());
    }
    let mut name = Decoding::NAME.apply(raw, STANDARD);
    if name.iter().any(u8::is_ascii_uppercase) {
        name.to_mut().make_ascii_lowercase();
    }
    name
}
