//! The class attribute as a list of names.

use std::borrow::Cow;

use smallvec::SmallVec;

use super::names::{NameList, lowercase};
use crate::bytes::{skip_blank, skip_word};

/// The names in a decoded class attribute, repeats included.
#[inline]
pub fn split(value: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut end = 0;
    std::iter::from_fn(
        #[inline(always)]
        move || {
            let start = skip_blank(value, end);
            end = skip_word(value, start);
            (start < end).then(|| &value[start..end])
        },
    )
}

/// The distinct names in a decoded class attribute. Quirks mode lowers their case.
pub fn distinct(value: &[u8], quirks: bool) -> NameList {
    let mut names = NameList::default();
    for name in split(value) {
        names.insert(&comparable(name, quirks));
    }
    names
}

pub fn contains(value: &[u8], wanted: &[u8], quirks: bool) -> bool {
    split(value).any(|name| name == wanted || (quirks && name.eq_ignore_ascii_case(wanted)))
}

fn comparable(name: &[u8], quirks: bool) -> Cow<'_, [u8]> {
    if quirks { lowercase(name) } else { name.into() }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Add,
    Remove,
}

/// How names are compared when changes are merged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Matching {
    Exact,
    /// Quirks mode.
    IgnoreCase,
}

/// Pending changes, the last for each name, in the order in which names first came up.
#[derive(Clone, Debug, Default)]
pub struct Changes {
    names: NameList,
    changes: SmallVec<[Change; 16]>,
}

impl Changes {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.changes.is_empty()
    }

    #[inline]
    pub fn clear(&mut self) {
        self.names.clear();
        self.changes.clear();
    }

    pub fn includes(&self, change: Change) -> bool {
        self.changes.contains(&change)
    }

    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (&[u8], Change)> {
        self.names.iter().zip(self.changes.iter().copied())
    }

    #[inline]
    pub fn names(&self) -> &NameList {
        &self.names
    }

    #[inline]
    pub fn set(&mut self, name: &[u8], change: Change, quirks: bool) {
        let other_spelling =
            quirks.then(|| self.names.iter().position(|it| it.eq_ignore_ascii_case(name)));
        match other_spelling.flatten().or_else(|| self.names.insert(name)) {
            Some(known) => self.changes[known] = change,
            None => self.changes.push(change),
        }
    }

    /// The attribute's new value, or `None` if no name comes or goes.
    ///
    /// Names that stay keep their order and the blank space before them. Repeats are dropped.
    pub fn merge(&self, existing: &[u8], matching: Matching) -> Option<Vec<u8>> {
        self.merge_where(existing, matching, |_| true)
    }

    /// As [`Changes::merge`]. A change that fails `can_match` never finds its name in `existing`.
    pub fn merge_where(
        &self,
        existing: &[u8],
        matching: Matching,
        can_match: impl Fn(&[u8]) -> bool,
    ) -> Option<Vec<u8>> {
        let quirks = matching == Matching::IgnoreCase;

        // The names to remove come first in this list, and those that stay after them.
        let mut seen = NameList::default();
        for (name, change) in self.iter() {
            if change == Change::Remove && can_match(name) {
                seen.insert(&comparable(name, quirks));
            }
        }
        let removals = seen.len();

        let mut merged = Vec::with_capacity(existing.len() + 32);
        let mut changed = false;
        let mut at = 0;
        loop {
            let start = skip_blank(existing, at);
            let end = skip_word(existing, start);
            if start == end {
                break;
            }
            match seen.insert(&comparable(&existing[start..end], quirks)) {
                Some(known) => changed |= known < removals,
                None if merged.is_empty() => merged.extend_from_slice(&existing[start..end]),
                None => merged.extend_from_slice(&existing[at..end]),
            }
            at = end;
        }

        for (name, change) in self.iter() {
            let stays =
                seen.position(&comparable(name, quirks)).is_some_and(|known| known >= removals);
            if change == Change::Add && !(stays && can_match(name)) {
                if !merged.is_empty() {
                    merged.push(b' ');
                }
                merged.extend_from_slice(name);
                changed = true;
            }
        }
        changed.then_some(merged)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn merged(existing: &str, script: &str, matching: Matching) -> Option<String> {
        let mut changes = Changes::default();
        for step in script.split(' ') {
            let change = if step.starts_with('+') { Change::Add } else { Change::Remove };
            changes.set(&step.as_bytes()[1..], change, matching == Matching::IgnoreCase);
        }
        changes.merge(existing.as_bytes(), matching).map(|value| String::from_utf8(value).unwrap())
    }

    #[test]
    fn keeps_spacing_and_drops_repeats() {
        assert_eq!(merged(" a\tb\nc b ", "-a +d", Matching::Exact).unwrap(), "b\nc d");
        assert_eq!(merged("a a", "+a -b", Matching::Exact), None);
    }

    #[test]
    fn matching_decides_what_is_the_same_name() {
        assert_eq!(merged("A b", "-a +B", Matching::IgnoreCase).unwrap(), "b");
        assert_eq!(merged("5", "+5", Matching::Exact), None);
    }
}
