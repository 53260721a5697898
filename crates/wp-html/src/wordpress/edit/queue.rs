//! Edits that wait for a flush.

use smallvec::SmallVec;

use super::Edit;
use crate::token::Span;

/// An edit's key in WordPress's `lexical_updates` array.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key<'a> {
    Index(usize),
    Name(&'a [u8]),
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    replaced: Span,
    /// In `Queue::bytes`.
    text: Span,
}

#[derive(Clone, Copy, Debug)]
struct Named {
    /// In `Queue::bytes`.
    name: Span,
    entry: Entry,
    /// How many unnamed edits were queued before it.
    after: usize,
}

/// Edits of the current token have a name, by which a later one replaces them.
/// On leaving the token they lose it.
#[derive(Clone, Debug, Default)]
pub struct Queue {
    bytes: Vec<u8>,
    named: SmallVec<[Named; 2]>,
    unnamed: Vec<Entry>,
    /// One more than the greatest start among the unnamed edits.
    unnamed_reach: usize,
    sets_on_token: usize,
}

impl Queue {
    #[inline]
    pub fn len(&self) -> usize {
        self.named.len() + self.unnamed.len()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether every edit is the current token's.
    #[inline]
    pub fn is_all_named(&self) -> bool {
        self.unnamed.is_empty()
    }

    /// Names are searched one by one, and replaced text stays in memory until the flush.
    /// So a token that gets very many edits needs another structure.
    #[inline]
    pub fn is_crowded(&self) -> bool {
        self.sets_on_token > 64
    }

    #[inline]
    pub fn clear(&mut self) {
        self.bytes.clear();
        self.named.clear();
        self.unnamed.clear();
        self.unnamed_reach = 0;
        self.sets_on_token = 0;
    }

    #[inline(always)]
    fn store(&mut self, write: impl FnOnce(&mut Vec<u8>)) -> Span {
        if self.bytes.capacity() == 0 {
            self.bytes = Vec::with_capacity(256);
        }
        let start = self.bytes.len();
        write(&mut self.bytes);
        Span::new(start, self.bytes.len())
    }

    #[inline]
    fn position(&self, name: &[u8]) -> Option<usize> {
        self.named
            .iter()
            .position(|named| named.name.len() == name.len() && named.name.of(&self.bytes) == name)
    }

    /// The text of the edit with that name.
    #[inline]
    pub fn get(&self, name: &[u8]) -> Option<&[u8]> {
        self.position(name).map(|at| self.named[at].entry.text.of(&self.bytes))
    }

    /// Queues an edit whose text `write` appends.
    #[inline]
    pub fn set(&mut self, name: &[u8], replaced: Span, write: impl FnOnce(&mut Vec<u8>)) {
        self.sets_on_token += 1;
        match self.position(name) {
            Some(at) => self.named[at].entry = Entry { replaced, text: self.store(write) },
            None => self.add(name, replaced, write),
        }
    }

    /// As [`Queue::set`], for a name that no edit has.
    #[inline]
    pub fn add(&mut self, name: &[u8], replaced: Span, write: impl FnOnce(&mut Vec<u8>)) {
        let name = self.store(|bytes| bytes.extend_from_slice(name));
        let entry = Entry { replaced, text: self.store(write) };
        self.named.push(Named { name, entry, after: self.unnamed.len() });
    }

    pub fn remove(&mut self, name: &[u8]) {
        if let Some(at) = self.position(name) {
            self.named.remove(at);
        }
    }

    pub fn push_deletion(&mut self, replaced: Span) {
        self.unnamed_reach = self.unnamed_reach.max(replaced.start + 1);
        self.unnamed.push(Entry { replaced, text: Span::default() });
    }

    /// Whether any edit starts at or after `offset`.
    #[inline]
    pub fn reaches(&self, offset: usize) -> bool {
        self.unnamed_reach > offset
            || self.named.iter().any(|named| named.entry.replaced.start >= offset)
    }

    #[inline]
    pub fn forget_names(&mut self) {
        self.sets_on_token = 0;
        for &Named { entry, .. } in &self.named {
            self.unnamed_reach = self.unnamed_reach.max(entry.replaced.start + 1);
            self.unnamed.push(entry);
        }
        self.named.clear();
    }

    #[inline]
    fn edit(&self, Entry { replaced, text }: Entry) -> Edit<'_> {
        Edit {
            start: replaced.start as isize,
            length: replaced.len() as isize,
            text: text.of(&self.bytes),
        }
    }

    #[inline]
    pub fn named(&self) -> impl Iterator<Item = (&[u8], Edit<'_>)> {
        self.named.iter().map(|named| (named.name.of(&self.bytes), self.edit(named.entry)))
    }

    #[inline]
    pub fn edits(&self) -> impl Iterator<Item = Edit<'_>> {
        let named = self.named.iter().map(|named| &named.entry);
        self.unnamed.iter().chain(named).map(|&entry| self.edit(entry))
    }

    /// Every edit with its key, in the order in which they were queued.
    pub fn keyed(&self) -> Vec<(Key<'_>, Edit<'_>)> {
        let unnamed = self.unnamed.iter().enumerate();
        let mut all: Vec<_> =
            unnamed.map(|(index, &entry)| (Key::Index(index), self.edit(entry))).collect();
        for named in self.named.iter().rev() {
            all.insert(
                named.after,
                (Key::Name(named.name.of(&self.bytes)), self.edit(named.entry)),
            );
        }
        all
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_follow_the_order_of_a_php_array() {
        let mut queue = Queue::default();
        queue.set(b"a", Span::new(1, 2), |text| text.push(b'1'));
        queue.push_deletion(Span::new(5, 6));
        queue.set(b"b", Span::new(3, 4), |text| text.push(b'2'));
        queue.set(b"a", Span::new(1, 2), |text| text.push(b'3'));
        let listed = |queue: &Queue| {
            format!("{:?}", queue.keyed().iter().map(|(_, edit)| edit.text).collect::<Vec<_>>())
        };
        assert_eq!(listed(&queue), "[[51], [], [50]]");
        queue.forget_names();
        assert_eq!(listed(&queue), "[[], [51], [50]]");
        assert!(queue.reaches(5) && !queue.reaches(6));
    }
}
