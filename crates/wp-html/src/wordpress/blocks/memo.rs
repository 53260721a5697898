//! Remembers values by their source text, so that one that comes again need not be built again.
//!
//! Posts repeat their buttons, spacers and columns, and WordPress parses each post twice in a row:
//! once to insert hooked blocks, and once to render it.

use std::ops::{Deref, Range};

use xxhash_rust::xxh3::xxh3_64;

use super::{Delimiter, Kind};
use crate::bytes::prefetch;

/// How much of what follows an opener tells its block from others.
const LOOKAHEAD: usize = 64;

/// Only the end of a longer text is hashed.
const LONGEST_KEY: usize = 96;

const SLOTS: usize = 1024;
const CACHE_LINE: usize = 64;

/// How many times its own length a document may have compared in vain.
/// Without a bound, deep nesting could make that quadratic.
const PATIENCE: usize = 16;

/// Where to look for a value.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct MemoKey(u32);

impl MemoKey {
    pub fn of_text(text: &[u8]) -> MemoKey {
        MemoKey(xxh3_64(&text[text.len().saturating_sub(LONGEST_KEY)..]) as u32)
    }

    /// For a block whose end is not known yet.
    pub fn of_block(document: &[u8], opener: &Delimiter) -> MemoKey {
        let lookahead = if opener.kind() == Kind::Void { 0 } else { LOOKAHEAD };
        let end = document.len().min(opener.span.end + lookahead);
        MemoKey::of_text(&document[opener.span.start..end])
    }

    fn slot(self) -> usize {
        self.0 as usize % SLOTS
    }
}

/// Values for parts of documents. It may forget any of them.
pub struct Memo<Document, V> {
    entries: Vec<Entry<Document, V>>,
    /// For each key, one more than the index of its latest entry.
    slots: Vec<u16>,
    /// How many more bytes may be compared in vain.
    patience: usize,
    /// The length of the latest document, and the index at which its entries start.
    latest: (usize, usize),
    /// The length of the earlier documents that have entries.
    earlier_bytes: usize,
}

struct Entry<Document, V> {
    key: MemoKey,
    document: Document,
    source: Range<usize>,
    value: V,
}

impl<Document, V> Default for Memo<Document, V> {
    fn default() -> Self {
        Memo {
            entries: Vec::new(),
            slots: Vec::new(),
            patience: 0,
            latest: (0, 0),
            earlier_bytes: 0,
        }
    }
}

impl<Document: Deref<Target = [u8]>, V> Memo<Document, V> {
    /// Prepares for looking up the parts of a document of that length.
    pub fn start_document(&mut self, length: usize) {
        self.patience = length.saturating_mul(PATIENCE);
        (self.earlier_bytes, self.latest) = (self.bytes_held(), (length, self.entries.len()));
        // Rendering has pushed the slots out of the caches, and a long document visits most of them.
        if length > SLOTS {
            self.slots.iter().step_by(CACHE_LINE / size_of::<u16>()).for_each(prefetch);
        }
    }

    /// The length of all documents of which it holds parts.
    pub fn bytes_held(&self) -> usize {
        let (length, first_entry) = self.latest;
        self.earlier_bytes + if first_entry < self.entries.len() { length } else { 0 }
    }

    /// Keeps only the values that the latest document has added.
    pub fn forget_earlier_documents(&mut self) {
        self.entries.drain(..std::mem::take(&mut self.latest.1));
        self.earlier_bytes = 0;
        self.slots.fill(0);
        for (count, entry) in (1..=u16::MAX).zip(&self.entries) {
            self.slots[entry.key.slot()] = count;
        }
    }

    #[inline]
    pub fn insert(&mut self, key: MemoKey, document: Document, source: Range<usize>, value: V) {
        let Ok(count) = u16::try_from(self.entries.len() + 1) else { return };
        if self.slots.is_empty() {
            (self.slots, self.entries) = (vec![0; SLOTS], Vec::with_capacity(SLOTS / 2));
        }
        self.entries.push(Entry { key, document, source, value });
        self.slots[key.slot()] = count;
    }

    /// The value of a part with which `text` starts, and the length of that part.
    #[inline]
    pub fn find(&mut self, key: MemoKey, text: &[u8]) -> Option<(&V, usize)> {
        let index = self.slots.get(key.slot())?.checked_sub(1)?;
        let Entry { document, source, value, .. } =
            self.entries.get(usize::from(index)).filter(|entry| entry.key == key)?;
        let patience = self.patience.checked_sub(source.len())?;
        if text.starts_with(&document[source.clone()]) {
            return Some((value, source.len()));
        }
        self.patience = patience;
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_whole_part_matches_and_only_until_patience_ends() {
        let (mut memo, key) = (Memo::default(), MemoKey(7));
        memo.start_document(4);
        memo.insert(key, &b"abcd"[..], 1..4, "value");
        assert_eq!(memo.find(key, b"bc"), None);
        for _ in 0..100 {
            assert_eq!(memo.find(key, b"bcde"), Some((&"value", 3)));
        }
        for _ in 0..100 {
            assert_eq!(memo.find(key, b"bcx"), None);
        }
        assert_eq!(memo.find(key, b"bcde"), None);
        memo.start_document(4);
        assert_eq!(memo.find(key, b"bcde"), Some((&"value", 3)));
    }

    #[test]
    fn the_latest_document_outlasts_the_others() {
        let mut memo = Memo::default();
        for (key, document) in [(MemoKey(1), &b"old"[..]), (MemoKey(2), b"latest")] {
            memo.start_document(100);
            memo.start_document(document.len());
            memo.insert(key, document, 0..3, key.0);
        }
        assert_eq!(memo.bytes_held(), 9);
        memo.forget_earlier_documents();
        assert_eq!(memo.bytes_held(), 6);
        assert_eq!(memo.find(MemoKey(1), b"old"), None);
        assert_eq!(memo.find(MemoKey(2), b"latest"), Some((&2, 3)));
    }
}
