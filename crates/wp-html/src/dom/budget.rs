//! The limits of one call. All that it parses and writes draws on them, however often that is.

use crate::error::Error;
use crate::tree::Allowance;

const FREE_BYTES: usize = 32 << 20;
const BYTES_PER_INPUT_BYTE: usize = 16;

#[derive(Clone)]
pub struct Budget {
    pub(super) repairs: Allowance,
    /// How many bytes the input may turn into, through indentation or copied attributes.
    limit: usize,
    /// The length of the attributes that copies of formatting elements have been given.
    pub(super) copied: usize,
    written: usize,
}

impl Budget {
    pub fn for_input(len: usize) -> Budget {
        let mut budget =
            Budget { repairs: Allowance::FULL, limit: FREE_BYTES, copied: 0, written: 0 };
        budget.add_input(len);
        budget
    }

    /// For a stream, of which more has arrived.
    pub fn add_input(&mut self, len: usize) {
        self.limit = self.limit.saturating_add(len.saturating_mul(BYTES_PER_INPUT_BYTE));
    }

    pub fn limit(&self) -> usize {
        self.limit
    }

    /// Fails unless there is room for a further result of that length.
    #[inline]
    pub fn check_room(&self, len: usize) -> Result<(), Error> {
        match self.written.saturating_add(len) > self.limit {
            true => Err(Error::ResultTooLong(self.limit)),
            false => Ok(()),
        }
    }

    pub fn count_result(&mut self, len: usize) -> Result<(), Error> {
        self.check_room(len)?;
        self.written += len;
        Ok(())
    }
}
