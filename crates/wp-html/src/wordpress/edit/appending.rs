//! The usual change of classes, which adds names at the end and needs no decoding or escaping.

use super::{ClassChanges, Edit};
use crate::edit::NameList;
use crate::edit::classes::split;
use crate::text::is_literal;
use crate::token::Span;
use crate::tokenizer::Attribute;

/// Names may have to be compared in pairs, which is quick only for a few.
const MOST_NAMES: usize = 16;

/// A class attribute, as [`ClassChanges::merge`] and escaping would make it.
pub struct Appending<'a> {
    /// The old attribute, or the empty place for a new one.
    pub replaced: Span,
    kept: &'a [u8],
    added: &'a NameList,
    /// A bit for each of those that the attribute lacks.
    missing: u32,
}

impl<'a> Appending<'a> {
    /// `None` if the changes may do anything else. This is not for quirks mode.
    #[inline(always)]
    pub fn new(
        changes: &'a ClassChanges,
        html: &'a [u8],
        class: Option<Attribute>,
        replaced: Span,
    ) -> Option<Self> {
        let kept = class.and_then(|it| it.value).unwrap_or_default().of(html).trim_ascii();
        if !kept.is_empty() && !is_literal(kept) {
            return None;
        }
        let added = changes.as_plain_additions().filter(|added| added.len() <= MOST_NAMES)?;
        let (mut seen, mut count, mut missing) = (0, 0, (1 << added.len()) - 1);
        for name in split(kept) {
            if count == MOST_NAMES || (seen & bit_of(name) != 0 && occurrences(kept, name) > 1) {
                return None;
            }
            (seen, count) = (seen | bit_of(name), count + 1);
            for (index, new) in added.iter().enumerate() {
                missing &= !(u32::from(new == name) << index);
            }
        }
        Some(Appending { replaced, kept, added, missing })
    }

    /// Whether the attribute has all the names already, and so stays as it is.
    #[inline]
    pub fn is_needless(&self) -> bool {
        self.missing == 0
    }

    /// At least as many bytes as [`Appending::write`] gives.
    #[inline]
    pub fn room(&self) -> usize {
        b" class=\"\"".len() + self.kept.len() + MOST_NAMES + self.added.total_len()
    }

    /// Hands `write` the attribute, piece by piece.
    #[inline]
    pub fn write(&self, mut write: impl FnMut(&[u8])) {
        if self.replaced.is_empty() {
            write(b" ");
        }
        write(b"class=\"");
        write(self.kept);
        let mut is_first = self.kept.is_empty();
        for (index, name) in self.added.iter().enumerate() {
            if self.missing & 1 << index != 0 {
                if !std::mem::take(&mut is_first) {
                    write(b" ");
                }
                write(name);
            }
        }
        write(b"\"");
    }

    /// As [`super::Splice::write`], with this among the sorted edits of the tag's other attributes.
    #[inline]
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
#[inline]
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
    use crate::edit::classes::Change;
    use crate::tokenizer::Attributes;
    use crate::wordpress::edit::Splice;

    #[test]
    fn agrees_with_a_merge() {
        const PIECES: [&str; 10] = ["a", "b", "cd", "A", "5", " ", " ", "\n", "&", ""];
        let (mut random, mut short_ways) = (fastrand::Rng::with_seed(4), 0);
        for _ in 0..20_000 {
            let mut text = |most| -> String {
                (0..random.usize(..=most)).map(|_| *random.choice(&PIECES).unwrap()).collect()
            };
            let (existing, mut changes) = (text(6), ClassChanges::default());
            for name in [text(2), text(1), text(1)].iter().take(1 + existing.len() % 3) {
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
            let merged = changes.merge(existing.as_bytes(), false);
            assert_eq!(
                (!appending.is_needless()).then_some(written),
                merged.map(|value| [b"class=\"", &value[..], b"\""].concat())
            );
            short_ways += 1;
        }
        assert!(short_ways > 2_000);
    }

    #[test]
    fn declines_a_removal_and_many_names_until_the_changes_are_cleared() {
        let appends = |changes: &ClassChanges| {
            Appending::new(changes, b"<p>", None, Span::new(2, 2)).is_some()
        };
        let mut changes = ClassChanges::default();
        changes.set(b"a", Change::Add, false);
        changes.set(b"a", Change::Remove, false);
        assert!(!appends(&changes));
        changes.clear();
        for count in 1..=40 {
            changes.set(format!("c{count}").as_bytes(), Change::Add, false);
            assert_eq!(appends(&changes), count <= MOST_NAMES);
        }
    }

    #[test]
    fn takes_the_place_that_a_splice_would_give_it() {
        let mut changes = ClassChanges::default();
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
