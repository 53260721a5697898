//! The usual change of classes, which adds names at the end and needs no decoding or escaping.

use smallvec::SmallVec;

use super::classes::{Change, Changes, split};
use crate::bytes::as_integer_key;
use crate::text::is_literal;
use crate::tokenizer::Attribute;

/// Names are compared in pairs, which is quick only for a few.
const MOST_NAMES: usize = 16;

/// The text of a class attribute, as [`Changes::merge`] and escaping would make it.
pub struct Appending<'a> {
    is_new_attribute: bool,
    kept: &'a [u8],
    added: SmallVec<[&'a [u8]; 4]>,
}

impl<'a> Appending<'a> {
    /// `None` if the changes may do anything else. This is not for quirks mode.
    #[inline(always)]
    pub fn new(changes: &'a Changes, html: &'a [u8], class: Option<Attribute>) -> Option<Self> {
        let kept = class.and_then(|it| it.value).unwrap_or_default().of(html).trim_ascii();
        if !is_literal(kept) {
            return None;
        }
        let (mut names, mut count) = ([&b""[..]; MOST_NAMES], 0);
        for name in split(kept) {
            if has(&names[..count], name) {
                return None;
            }
            *names.get_mut(count)? = name;
            count += 1;
        }
        let mut added = SmallVec::new();
        for (name, change) in changes.iter() {
            let is_plain = !name.is_empty() && is_literal(name) && as_integer_key(name).is_none();
            if change != Change::Add || !is_plain {
                return None;
            }
            if !has(&names[..count], name) {
                added.push(name);
            }
        }
        Some(Appending { is_new_attribute: class.is_none(), kept, added })
    }

    /// Whether the attribute has all the names already, and so stays as it is.
    #[inline(always)]
    pub fn is_needless(&self) -> bool {
        self.added.is_empty()
    }

    /// At least as many bytes as [`Appending::write`] gives.
    #[inline(always)]
    pub fn room(&self) -> usize {
        let names = self.added.iter().fold(self.kept.len(), |sum, name| sum + 1 + name.len());
        names + b" class=\"\"".len()
    }

    #[inline(always)]
    pub fn write(&self, mut write: impl FnMut(&[u8])) {
        if self.is_new_attribute {
            write(b" ");
        }
        write(b"class=\"");
        write(self.kept);
        for (index, name) in self.added.iter().enumerate() {
            if index > 0 || !self.kept.is_empty() {
                write(b" ");
            }
            write(name);
        }
        write(b"\"");
    }
}

#[inline(always)]
fn has(mut names: &[&[u8]], name: &[u8]) -> bool {
    while let [first, rest @ ..] = names {
        if *first == name {
            return true;
        }
        names = rest;
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edit::classes::Matching;
    use crate::tokenizer::Attributes;

    #[test]
    fn agrees_with_a_merge() {
        const PIECES: [&str; 10] = ["a", "b", "cd", "A", "5", " ", " ", "\n", "&", ""];
        let (mut random, mut short_ways) = (fastrand::Rng::with_seed(4), 0);
        for _ in 0..20_000 {
            let mut text = |most| -> String {
                (0..random.usize(..=most)).map(|_| *random.choice(&PIECES).unwrap()).collect()
            };
            let (existing, mut changes) = (text(6), Changes::default());
            for name in [text(2), text(1)].iter().take(1 + existing.len() % 2) {
                changes.set(name.as_bytes(), Change::Add, false);
            }
            let html = format!("<p class='{existing}'>").into_bytes();
            let Some(appending) = Appending::new(&changes, &html, Attributes::new(&html, 2).next())
            else {
                continue;
            };
            let mut written = Vec::new();
            appending.write(|piece| written.extend_from_slice(piece));
            assert!(written.len() <= appending.room());
            let merged = changes.merge(existing.as_bytes(), Matching::ExceptIntegers);
            assert_eq!(
                (!appending.is_needless()).then_some(written),
                merged.map(|value| [b"class=\"", &value[..], b"\""].concat())
            );
            short_ways += 1;
        }
        assert!(short_ways > 2_000);
    }
}
