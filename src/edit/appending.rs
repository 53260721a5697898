//! The usual change of classes, which adds names at the end and needs no decoding or escaping.

use smallvec::SmallVec;

use super::Edit;
use super::classes::{Change, Changes, split};
use crate::bytes::as_integer_key;
use crate::text::is_literal;
use crate::token::Span;
use crate::tokenizer::Attribute;

/// Names may have to be compared in pairs, which is quick only for a few.
const MOST_NAMES: usize = 16;

/// A class attribute, as [`Changes::merge`] and escaping would make it.
pub struct Appending<'a> {
    /// The old attribute, or the empty place for a new one.
    pub replaced: Span,
    kept: &'a [u8],
    added: SmallVec<[&'a [u8]; 4]>,
}

impl<'a> Appending<'a> {
    /// `None` if the changes may do anything else. This is not for quirks mode.
    #[inline(always)]
    pub fn new(
        changes: &'a Changes,
        html: &'a [u8],
        class: Option<Attribute>,
        replaced: Span,
    ) -> Option<Self> {
        let kept = class.and_then(|it| it.value).unwrap_or_default().of(html).trim_ascii();
        if !is_literal(kept) {
            return None;
        }
        let (mut seen, mut count) = (0, 0);
        for name in split(kept) {
            if count == MOST_NAMES || (seen & bit_of(name) != 0 && occurrences(kept, name) > 1) {
                return None;
            }
            (seen, count) = (seen | bit_of(name), count + 1);
        }
        let mut added = SmallVec::new();
        for (name, change) in changes.iter() {
            let is_plain = !name.is_empty() && is_literal(name) && as_integer_key(name).is_none();
            if change != Change::Add || !is_plain {
                return None;
            }
            if seen & bit_of(name) == 0 || occurrences(kept, name) == 0 {
                added.push(name);
            }
        }
        Some(Appending { replaced, kept, added })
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

    /// Hands `write` the attribute, piece by piece.
    #[inline(always)]
    pub fn write(&self, mut write: impl FnMut(&[u8])) {
        if self.replaced.is_empty() {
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

    /// As [`super::Splice::write`], with this among the sorted edits of the tag's other attributes.
    #[inline(always)]
    pub fn write_among(&self, others: &[Edit], html: &[u8], mut write: impl FnMut(&[u8])) {
        // Only new attributes start at the same offset, and their names put them in order.
        let place = (self.replaced.start as isize, &b" class="[..]);
        let is_before = |edit: &&Edit| (edit.start, edit.text) < place;
        let (before, after) = others.split_at(others.iter().take_while(is_before).count());

        let copied = Edit::write_all(before, html, 0, &mut write);
        write(&html[copied as usize..self.replaced.start]);
        self.write(&mut write);
        let copied = Edit::write_all(after, html, self.replaced.end as isize, &mut write);
        write(&html[copied as usize..]);
    }
}

/// One of 64 bits. Names with different bits are different.
#[inline(always)]
fn bit_of(name: &[u8]) -> u64 {
    1 << ((name.len() * 5 + usize::from(*name.last().unwrap_or(&0))) % 64)
}

#[inline(never)]
fn occurrences(value: &[u8], name: &[u8]) -> usize {
    split(value).filter(|&other| other == name).count()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edit::Splice;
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
            let class = Attributes::new(&html, 2).next();
            let Some(appending) = Appending::new(&changes, &html, class, class.unwrap().span())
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

    #[test]
    fn takes_the_place_that_a_splice_would_give_it() {
        let mut changes = Changes::default();
        changes.set(b"new", Change::Add, false);
        let inserted = [" a", " class-a", " classy=\"1\"", " CLASSY", " z"];
        for html in [&b"<p a class=old z>"[..], b"<p a z>"] {
            let class = Attributes::new(html, 2).named(b"class");
            let replaced = class.map_or(Span::new(2, 2), |class| class.span());
            let appending = Appending::new(&changes, html, class, replaced).unwrap();
            let mut text = Vec::new();
            appending.write(|piece| text.extend_from_slice(piece));

            let edit = |start: usize, length: usize, text| Edit {
                start: start as isize,
                length: length as isize,
                text,
            };
            let mut edits = inserted.map(|text| edit(2, 0, text.as_bytes())).to_vec();
            edits.extend([edit(3, 1, b""), edit(html.len() - 2, 1, b"z=\"2\"")]);
            let (mut among, mut spliced) = (Vec::new(), Vec::new());
            let others = Splice::from_iter(edits.clone());
            appending.write_among(others.edits(), html, |piece| among.extend_from_slice(piece));
            edits.push(edit(replaced.start, replaced.len(), &text));
            Splice::from_iter(edits).write(html, |piece| spliced.extend_from_slice(piece));
            assert_eq!(among.escape_ascii().to_string(), spliced.escape_ascii().to_string());
        }
    }
}
