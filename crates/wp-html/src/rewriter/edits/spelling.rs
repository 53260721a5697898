//! Writes a changed text so that its unchanged parts keep their bytes.
//!
//! To a browser, `&#91;` is `[`. To WordPress only the second starts a shortcode, and in a legacy
//! encoding `&copy;` has no other spelling.

use std::collections::VecDeque;
use std::ops::Range;

use hashbrown::HashMap;
use memchr::memchr3;

use super::content::escape_text;
use super::diff::common_runs;
use super::fusing::would_fuse;
use crate::dialect::STANDARD;
use crate::reference;
use crate::text::{self, Decoding};

/// A reference, a line ending or a NUL: where it is in the decoded text, and in the source.
struct Coded {
    text: Range<usize>,
    source: Range<usize>,
}

/// A text, and how its source spells it.
pub struct Spelling<'a> {
    source: &'a [u8],
    has_references: bool,
    text: Vec<u8>,
    coded: Vec<Coded>,
}

impl<'a> Spelling<'a> {
    pub fn new(source: &'a [u8], decoding: Decoding) -> Spelling<'a> {
        let (mut text, mut coded) = (Vec::with_capacity(source.len()), Vec::new());
        let mut at = 0;
        while let Some(plain) = memchr3(b'&', b'\r', 0, &source[at..]) {
            text.extend_from_slice(&source[at..at + plain]);
            let (rest, start) = (&source[at + plain..], text.len());
            let found = decoding.references.and_then(|it| reference::read(rest, it, STANDARD));
            let len = found.map_or(1 + usize::from(rest.starts_with(b"\r\n")), |it| it.length);
            match found {
                Some(found) => text.extend_from_slice(found.text()),
                None => decoding.append(&rest[..len], STANDARD, &mut text),
            }
            at += plain + len;
            if text[start..] != rest[..len] {
                coded.push(Coded { text: start..text.len(), source: at - len..at });
            }
        }
        text.extend_from_slice(&source[at..]);
        Spelling { source, has_references: decoding.references.is_some(), text, coded }
    }

    /// The offset in the source for one in the text, or else the range of the text that it would split.
    pub fn source_offset(&self, at: usize) -> Result<usize, Range<usize>> {
        let (before, after) =
            self.coded.split_at(self.coded.partition_point(|it| it.text.end <= at));
        match after.first() {
            Some(next) if next.text.start < at => Err(next.text.clone()),
            _ => Ok(before.last().map_or(at, |last| last.source.end + at - last.text.end)),
        }
    }

    /// The source for `new`. Without references, that must need no escaping.
    pub fn respell(&self, new: &[u8]) -> Vec<u8> {
        let escape = |text: &[u8]| match self.has_references {
            true => escape_text(text),
            false => text.to_vec(),
        };
        if escape(&self.text) == self.source {
            return escape(new);
        }
        let kept = self.kept_in(new);
        let mut spare = self.spare(|coded| {
            let next = kept.get(kept.partition_point(|it| it.1.end <= coded.source.start));
            next.is_none_or(|it| it.1.start > coded.source.start)
        });

        let (mut out, mut written) = (Vec::with_capacity(self.source.len()), 0);
        for (text, source) in kept.into_iter().chain([(new.len()..new.len(), 0..0)]) {
            spare.split(&new[written..text.start], |plain, spelled| {
                self.join(&mut out, &escape(plain));
                self.join(&mut out, spelled);
            });
            self.join(&mut out, &self.source[source]);
            written = text.end;
        }
        out
    }

    /// The parts of `new` that have not changed, each with its range in the source.
    fn kept_in(&self, new: &[u8]) -> Vec<(Range<usize>, Range<usize>)> {
        let whole_parts = common_runs(&self.text, new).into_iter().filter_map(|run| {
            let end = run.old + run.len;
            let start = self.source_offset(run.old).map_or_else(|split| split.end, |_| run.old);
            let end = self.source_offset(end).map_or_else(|split| split.start, |_| end);
            let source = self.source_offset(start).ok()?..self.source_offset(end).ok()?;
            (start < end).then(|| (run.new + start - run.old..run.new + end - run.old, source))
        });
        whole_parts.collect()
    }

    fn spare(&self, is_spare: impl Fn(&Coded) -> bool) -> Spare<'_> {
        let mut spare = Spare::default();
        for coded in self.coded.iter().filter(|it| is_spare(it)) {
            let spellings = spare.0.entry(&self.text[coded.text.clone()]).or_default();
            spellings.push_back(&self.source[coded.source.clone()]);
        }
        spare
    }

    /// Appends a piece so that it does not fuse with the last one.
    fn join(&self, out: &mut Vec<u8>, piece: &[u8]) {
        match piece {
            [b'\n', ..] if out.ends_with(b"\r") => out.push(b'\n'),
            [first, rest @ ..] if self.has_references && would_fuse(out, *first) => {
                return out.extend([format!("&#{first};").as_bytes(), rest].concat());
            }
            _ => {}
        }
        out.extend_from_slice(piece);
    }

    /// Appends `new` as the value of the attribute that this was, for double quotes. Characters
    /// that were references stay so. Those that must be escaped anyway are escaped as always.
    pub fn respell_attribute(&self, new: &[u8], out: &mut Vec<u8>) {
        let mut spare = self.spare(|coded| {
            self.source[coded.source.start] == b'&'
                && text::is_literal(&self.text[coded.text.clone()])
        });
        spare.split(new, |plain, spelled| {
            text::escape_exactly(plain, out);
            out.extend_from_slice(spelled);
            out.extend(spelled.last().filter(|&&last| last != b';').map(|_| b';'));
        });
    }
}

/// The spellings of characters that have left their places. They may only have moved.
#[derive(Default)]
struct Spare<'a>(HashMap<&'a [u8], VecDeque<&'a [u8]>>);

impl Spare<'_> {
    /// Goes through `text`, as plain stretches that are each followed by a spelling or by nothing.
    fn split(&mut self, text: &[u8], mut write: impl FnMut(&[u8], &[u8])) {
        /// The most bytes that a reference stands for.
        const LONGEST: usize = 6;
        let (mut written, mut at) = (0, 0);
        while at < text.len() && !self.0.is_empty() {
            let longest = if text[at].is_ascii() { 1 } else { LONGEST.min(text.len() - at) };
            let found = (1..=longest).rev().find_map(|len| {
                let spellings = self.0.get_mut(&text[at..at + len])?;
                let next = if spellings.len() > 1 { spellings.pop_front()? } else { spellings[0] };
                Some((len, next))
            });
            // Zeros can pad a reference to any length, which must not multiply.
            if let Some((len, spelled)) = found.filter(|(_, it)| it.len() <= LONGEST_REFERENCE) {
                write(&text[written..at], spelled);
                written = at + len;
            }
            at = written.max(at + 1);
        }
        write(&text[written..], b"");
    }
}

const LONGEST_REFERENCE: usize = "&CounterClockwiseContourIntegral;".len();
