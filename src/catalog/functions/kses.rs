//! The functions that escape and sanitize.

use super::entry::Function;

pub const FUNCTIONS: &[Function] = &[];
