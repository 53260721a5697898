//! Memory that all of a server's workers share, without a file or a lock.

use std::hash::{BuildHasher, DefaultHasher, Hash, Hasher, RandomState};
use std::sync::atomic::{AtomicU64, Ordering::SeqCst};
use std::{ptr, slice};

use super::Registrar;

const WORDS: usize = 1 << 15;
const SIZE: usize = WORDS * size_of::<AtomicU64>();

/// A set that only grows, in 256 kB. It lasts until PHP stops, whatever becomes of the workers.
///
/// It is a Bloom filter: an item is eight bits in one word. So it never forgets an item, holds
/// nothing that could be read back, and cannot be left half changed. In return it may claim an item
/// that it was never given. With 10,000 items in it, that goes for about one in a million.
#[derive(Clone, Copy)]
pub struct SharedSet {
    words: &'static [AtomicU64],
    /// Keeps a script from choosing an item that has the bits of another.
    secret: u64,
}

impl Registrar {
    /// A new set, for a [`Lasting`](crate::Lasting) static. The processes that fork from this one share it.
    pub fn shared_set(&mut self) -> SharedSet {
        let (access, kind) =
            (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_SHARED | libc::MAP_ANON);
        // SAFETY: this asks for new memory, at any address.
        let memory = unsafe { libc::mmap(ptr::null_mut(), SIZE, access, kind, -1, 0) };
        assert!(memory != libc::MAP_FAILED, "no shared memory is to be had");
        // SAFETY: it is given that mapping, once, when the statics that lead to it are unset.
        self.at_stop(|memory| _ = unsafe { libc::munmap(memory.cast(), SIZE) }, memory.cast());
        // SAFETY: the memory is aligned to a page and zeroed, and each process uses it atomically.
        let words = unsafe { slice::from_raw_parts(memory.cast(), WORDS) };
        SharedSet { words, secret: RandomState::new().hash_one(()) }
    }
}

impl SharedSet {
    pub fn contains(self, item: impl Hash) -> bool {
        let (word, bits) = self.place_of(item);
        word.load(SeqCst) & bits == bits
    }

    /// Returns whether the item is new. Of workers that insert it at once, just one is told so.
    pub fn insert(self, item: impl Hash) -> bool {
        let (word, bits) = self.place_of(item);
        word.load(SeqCst) & bits != bits && word.fetch_or(bits, SeqCst) & bits != bits
    }

    fn place_of(self, item: impl Hash) -> (&'static AtomicU64, u64) {
        let mut hasher = DefaultHasher::new();
        (self.secret, item).hash(&mut hasher);
        let hash = hasher.finish();
        let bits = (0..8).fold(0, |bits, at| bits | 1 << (hash >> (6 * at) & 63));
        (&self.words[(hash >> 48) as usize % WORDS], bits)
    }
}
