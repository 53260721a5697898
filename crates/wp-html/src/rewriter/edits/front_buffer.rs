//! Bytes that grow at the front.

use std::ops::Deref;

/// As cheap to prepend to as a vector is to append to, and always one slice.
#[derive(Debug, Default)]
pub struct FrontBuffer {
    bytes: Vec<u8>,
    /// The bytes before this index are free room.
    start: usize,
}

impl FrontBuffer {
    pub fn prepend(&mut self, piece: &[u8]) {
        if piece.len() > self.start {
            let room = piece.len() + self.len();
            let mut bytes = Vec::with_capacity(room + self.len());
            bytes.resize(room, 0);
            bytes.extend_from_slice(self);
            *self = FrontBuffer { bytes, start: room };
        }
        self.start -= piece.len();
        self.bytes[self.start..][..piece.len()].copy_from_slice(piece);
    }

    pub fn pop_first(&mut self) -> Option<u8> {
        let first = *self.first()?;
        self.start += 1;
        Some(first)
    }
}

impl From<Vec<u8>> for FrontBuffer {
    fn from(bytes: Vec<u8>) -> FrontBuffer {
        FrontBuffer { bytes, start: 0 }
    }
}

impl Deref for FrontBuffer {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes[self.start..]
    }
}
