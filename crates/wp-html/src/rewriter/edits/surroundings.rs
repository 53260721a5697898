//! The edits that any node can have: before it, after it, and in its place.

use super::front_buffer::FrontBuffer;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Fate {
    #[default]
    Kept,
    /// The tags go, and the content stays.
    Unwrapped,
    /// All of it gives way to this markup, which may be empty.
    Replaced(Vec<u8>),
    MovedToHead,
}

/// Each piece is encoded for its place.
#[derive(Debug, Default)]
pub struct Surroundings {
    pub before: Vec<u8>,
    pub after: FrontBuffer,
    pub fate: Fate,
}

impl Surroundings {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.before.is_empty() && self.after.is_empty() && matches!(self.fate, Fate::Kept)
    }

    pub fn is_replaced(&self) -> bool {
        matches!(self.fate, Fate::Replaced(_))
    }
}
