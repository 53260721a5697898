//! The input that a pass holds. A whole document stays where the caller has it.

use std::ops::Deref;

pub enum Buffer {
    Copied(Vec<u8>),
    /// The first `len` of the caller's bytes.
    Shared {
        bytes: Box<dyn Deref<Target = [u8]>>,
        len: usize,
    },
}

impl Buffer {
    /// Adds a chunk, without copying it if it is the only one.
    pub fn append(&mut self, chunk: impl Deref<Target = [u8]> + 'static) {
        if self.is_empty() {
            *self = Buffer::Shared { len: chunk.len(), bytes: Box::new(chunk) };
        } else {
            self.to_mut().extend_from_slice(&chunk);
        }
    }

    pub fn truncate(&mut self, new_len: usize) {
        match self {
            Buffer::Copied(bytes) => bytes.truncate(new_len),
            Buffer::Shared { len, .. } => *len = new_len.min(*len),
        }
    }

    pub fn to_mut(&mut self) -> &mut Vec<u8> {
        match self {
            Buffer::Copied(bytes) => bytes,
            Buffer::Shared { .. } => {
                *self = Buffer::Copied(self.to_vec());
                self.to_mut()
            }
        }
    }
}

impl Default for Buffer {
    fn default() -> Buffer {
        Buffer::Copied(Vec::new())
    }
}

impl Deref for Buffer {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        match self {
            Buffer::Copied(bytes) => bytes,
            Buffer::Shared { bytes, len } => &bytes[..*len],
        }
    }
}
