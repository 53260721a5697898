//! Short strings for results that PHP code usually drops before it asks for the next.

use std::cell::Cell;

use super::{Str, StrBuilder};

const CAPACITY: usize = 48;

/// Keeps the last such string, and writes the next into it if no one else still holds it.
#[derive(Default)]
pub struct Scratch(Cell<Option<Str>>);

impl Scratch {
    /// The first `len` bytes. A copy of fixed size is quicker than a short one of any length.
    #[inline(always)]
    pub fn start_of(&self, bytes: &[u8], len: usize) -> Str {
        let Some(start) = bytes.first_chunk::<CAPACITY>().filter(|_| len <= CAPACITY) else {
            return Str::new(&bytes[..len]);
        };
        let unshared = self.0.take().filter(Str::is_unshared);
        let mut string = unshared.unwrap_or_else(|| StrBuilder::with_capacity(CAPACITY).finish());
        // SAFETY: we are the only holder, and built it with this capacity. The engine moves or resizes only a
        // string that it alone holds, and we have held this one throughout.
        unsafe { string.overwrite(start, len) };
        // The cell is still empty, which the compiler cannot know.
        std::mem::forget(self.0.replace(Some(string.clone())));
        string
    }
}
