//! The functions that prepare content for display.

use super::entry::Function;

pub const FUNCTIONS: &[Function] = &[];
