//! Counts the work that can grow faster than the input, so that a pass can refuse in time.

use std::cell::Cell;

use super::error::ReadError;
use crate::tree::Limit;
use crate::work;

/// Copies of start tags end up in the output, so their allowance must fit into PHP's memory.
const FREE_COPIED: u64 = 8 << 20;
const COPIED_PER_BYTE: u64 = 4;

/// This is enough to read every element of an ordinary page several times over.
const FREE_REVISITED: u64 = 128 << 20;
const REVISITED_PER_BYTE: u64 = 256;

/// Looking at one element costs about as much as reading this many bytes.
const BYTES_PER_ELEMENT: usize = 8;

/// Parsing takes about this many times as long as copying a byte or looking at an open element.
pub const PARSING_COST: usize = 4;

#[derive(Default)]
pub struct Effort {
    copied: Cell<u64>,
    revisited: Cell<u64>,
}

impl Effort {
    /// A start tag is matched or written once more, for a copy or an element that has moved.
    pub fn copy(&self, bytes: usize) {
        work::count(bytes);
        self.copied.set(self.copied.get() + bytes as u64);
    }

    /// Content that has been passed is read or moved again, as for each of its ancestors.
    pub fn revisit_bytes(&self, bytes: usize) {
        work::count(bytes);
        self.revisited.set(self.revisited.get() + bytes as u64);
    }

    pub fn revisit_elements(&self, count: usize) {
        self.revisit_bytes(count * BYTES_PER_ELEMENT);
    }

    /// Content has been parsed again, and its formatting has needed that many [repairs].
    ///
    /// Each parser has an allowance of its own for those, so nested elements would multiply it.
    ///
    /// [repairs]: crate::tree::Parser::repairs
    pub fn repair_again(&self, repairs: u64) {
        let cost = repairs * (BYTES_PER_ELEMENT * PARSING_COST) as u64;
        self.revisited.set(self.revisited.get() + cost);
    }

    #[cfg(test)]
    pub fn revisited(&self) -> u64 {
        self.revisited.get()
    }

    /// Takes the lengths of the input and the output so far.
    pub fn check(&self, input: u64, output: u64) -> Result<(), ReadError> {
        if self.copied.get() > FREE_COPIED + input * COPIED_PER_BYTE {
            Err(Limit::Growth.into())
        } else if self.revisited.get() > FREE_REVISITED + input.max(output) * REVISITED_PER_BYTE {
            Err(ReadError::Effort)
        } else {
            Ok(())
        }
    }
}
