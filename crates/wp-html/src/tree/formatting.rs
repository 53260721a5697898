//! The list of active formatting elements.

use std::num::NonZeroU64;

use super::Node;
use super::stack::{Level, Stack};
use crate::tag::Tag;

/// A formatting element, which may have been closed since it was listed.
#[derive(Clone, Copy)]
pub(super) struct Listed {
    pub node: Node,
    /// Where it stands on the stack, if it still does.
    pub level: Level,
    /// A digest of its name and attributes, if it may have to be compared with others.
    pub digest: Option<NonZeroU64>,
}

/// The digest of an element, from that of its attributes. Without any, that one is 0.
#[inline]
pub(super) fn digest(tag: Tag, attributes: u64) -> NonZeroU64 {
    NonZeroU64::MIN.saturating_add(attributes ^ tag as u64)
}

impl Listed {
    #[inline]
    pub fn is_open(&self, stack: &Stack) -> bool {
        stack.at(self.level).is_some_and(|open| open.id == self.node.id)
    }
}

#[derive(Clone, Copy)]
struct Entry {
    /// `None` is a marker.
    listed: Option<Listed>,
    /// The previous entry in the same [`chain`].
    earlier: Option<u32>,
    /// The previous entry in the same [`bucket`].
    earlier_in_bucket: Option<u32>,
}

const MARKERS: usize = 14;

/// Entries of one name are linked, and so are markers.
#[inline]
fn chain(tag: Option<Tag>) -> usize {
    use Tag::*;
    const NAMES: [Tag; MARKERS] =
        [A, B, Big, Code, Em, Font, I, Nobr, S, Small, Strike, Strong, Tt, U];
    static CHAINS: [u8; Tag::COUNT] = {
        let mut chains = [MARKERS as u8; Tag::COUNT];
        let mut index = 0;
        while index < MARKERS {
            chains[NAMES[index] as usize] = index as u8;
            index += 1;
        }
        chains
    };
    tag.map_or(MARKERS, |tag| usize::from(CHAINS[tag as usize]))
}

const BUCKETS: usize = 512;

/// Entries whose digests look alike are linked too.
fn bucket(digest: NonZeroU64) -> usize {
    digest.get() as usize % BUCKETS
}

/// <https://html.spec.whatwg.org/multipage/parsing.html#the-list-of-active-formatting-elements>
#[derive(Clone, Default)]
pub(super) struct FormattingList {
    entries: Vec<Entry>,
    /// The last entry of each [`chain`].
    latest: [Option<u32>; MARKERS + 1],
    /// The last entry of each [`bucket`]. Empty until an entry has a digest.
    latest_in_bucket: Vec<Option<u32>>,
}

impl FormattingList {
    #[inline]
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// The element at that index. `None` for a marker.
    #[inline]
    pub fn get(&self, index: usize) -> Option<Listed> {
        self.entries.get(index)?.listed
    }

    #[inline]
    pub fn last(&self) -> Option<&Listed> {
        self.entries.last()?.listed.as_ref()
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Option<Listed>> {
        self.entries.iter().map(|entry| entry.listed)
    }

    pub fn elements_mut(&mut self) -> impl Iterator<Item = &mut Listed> {
        self.entries.iter_mut().filter_map(|entry| entry.listed.as_mut())
    }

    /// Puts a copy in the place of its original.
    pub fn replace(&mut self, index: usize, copy: Node, level: Level) {
        if let Some(listed) = &mut self.entries[index].listed {
            (listed.node, listed.level) = (copy, level);
        }
    }

    /// The elements of that name with their indexes, the latest first.
    #[inline]
    pub fn all_named(&self, tag: Tag) -> impl Iterator<Item = (usize, Listed)> {
        let mut next = self.latest[chain(Some(tag))];
        std::iter::from_fn(move || {
            let index = next? as usize;
            next = self.entries[index].earlier;
            Some((index, self.entries[index].listed?))
        })
    }

    /// Like [`FormattingList::all_named`], as far back as the last marker.
    #[inline]
    pub fn named(&self, tag: Tag) -> impl Iterator<Item = (usize, Listed)> {
        let marker = self.latest[MARKERS];
        self.all_named(tag).take_while(move |&(index, _)| Some(index as u32) > marker)
    }

    /// The indexes and digests of the elements after the last marker that may have this digest,
    /// the latest first.
    pub fn alike(&self, digest: NonZeroU64) -> impl Iterator<Item = (usize, Option<NonZeroU64>)> {
        let latest = self.latest_in_bucket.get(bucket(digest)).copied().flatten();
        std::iter::successors(latest, |&index| self.entries[index as usize].earlier_in_bucket)
            .take_while(|&index| Some(index) > self.latest[MARKERS])
            .map(|index| (index as usize, self.get(index as usize).and_then(|it| it.digest)))
    }

    #[inline]
    pub fn index_of(&self, node: Node) -> Option<usize> {
        self.all_named(node.tag).find(|(_, it)| it.node.id == node.id).map(|(index, _)| index)
    }

    /// Appends an element, or for `None` a marker.
    #[inline(always)]
    pub fn push(&mut self, listed: Option<Listed>) {
        let chain = chain(listed.map(|listed| listed.node.tag));
        let index = self.entries.len() as u32;
        let earlier = self.latest[chain].replace(index);
        let earlier_in_bucket = listed.and_then(|listed| listed.digest).and_then(|digest| {
            self.latest_in_bucket.resize(BUCKETS, None);
            self.latest_in_bucket[bucket(digest)].replace(index)
        });
        self.entries.push(Entry { listed, earlier, earlier_in_bucket });
    }

    pub fn push_marker(&mut self) {
        self.push(None);
    }

    #[inline]
    pub fn truncate(&mut self, len: usize) {
        while self.entries.len() > len
            && let Some(Entry { listed, earlier, earlier_in_bucket }) = self.entries.pop()
        {
            self.latest[chain(listed.map(|listed| listed.node.tag))] = earlier;
            if let Some(digest) = listed.and_then(|listed| listed.digest) {
                self.latest_in_bucket[bucket(digest)] = earlier_in_bucket;
            }
        }
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#clear-the-list-of-active-formatting-elements-up-to-the-last-marker>
    pub fn clear_to_last_marker(&mut self) {
        self.truncate(self.latest[MARKERS].unwrap_or(0) as usize);
    }

    #[inline]
    pub fn remove(&mut self, index: usize) {
        if index + 1 == self.len() {
            self.truncate(index);
        } else {
            self.splice(index, None, index + 1);
        }
    }

    pub fn insert(&mut self, index: usize, listed: Listed) {
        self.splice(index, Some(listed), index);
    }

    #[cold]
    fn splice(&mut self, start: usize, new: Option<Listed>, end: usize) {
        let rest = self.entries[end..].to_vec();
        self.truncate(start);
        if new.is_some() {
            self.push(new);
        }
        rest.into_iter().for_each(|entry| self.push(entry.listed));
    }
}
