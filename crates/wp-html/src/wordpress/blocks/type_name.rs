//! Compares block types as `WP_Block_Processor::are_equal_block_types()` does.

use crate::wordpress::php::substr;

/// A block type inside a longer text. Its bounds are a caller's, read by the rules of `substr()`.
#[derive(Clone, Copy, Debug)]
pub struct TypeName<'a> {
    pub text: &'a [u8],
    pub at: isize,
    pub length: isize,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("A block type must lie inside its text, and cannot have a negative length")]
pub struct OutOfRange;

impl<'a> TypeName<'a> {
    pub fn whole(text: &'a [u8]) -> Self {
        Self { text, at: 0, length: text.len() as isize }
    }

    pub fn bytes(self) -> &'a [u8] {
        substr(self.text, self.at, self.length)
    }

    /// Whether both name one type, given that a missing namespace means `core`.
    pub fn equals(self, other: Self) -> Result<bool, OutOfRange> {
        match (self.has_namespace(), other.has_namespace()) {
            (true, false) => self.is_core(other),
            (false, true) => other.is_core(self),
            _ if self.length != other.length => Ok(false),
            _ => Ok(other.checked_bytes()? == self.bytes()),
        }
    }

    /// WordPress also takes a name that overruns its text for one with a namespace.
    fn has_namespace(self) -> bool {
        self.bytes().len() as isize != self.length || self.bytes().contains(&b'/')
    }

    fn is_core(self, bare: Self) -> Result<bool, OutOfRange> {
        const CORE: &[u8] = b"core/";
        let is_as_long = self.length == bare.length + CORE.len() as isize;
        Ok(is_as_long && self.checked_bytes()?.strip_prefix(CORE) == Some(bare.bytes()))
    }

    fn checked_bytes(self) -> Result<&'a [u8], OutOfRange> {
        let is_outside = self.length > 0 && self.at > self.text.len() as isize;
        if self.length < 0 || is_outside { Err(OutOfRange) } else { Ok(self.bytes()) }
    }
}
