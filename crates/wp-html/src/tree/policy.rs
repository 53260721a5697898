//! Whose tree rules apply: the standard's, or WordPress's.

use crate::dialect::{self, Dialect};

#[derive(Clone, Copy, Debug)]
pub struct Policy {
    /// The points on which WordPress's releases differ.
    pub dialect: &'static Dialect,
    /// Whether to leave the standard where all releases do. Each use says in what way. Above all,
    /// WordPress only ever appends to the current node: whatever would move a node, copy it or put
    /// it elsewhere is a [`Stop`](super::Stop).
    pub(super) is_wordpress: bool,
}

impl Policy {
    pub const STANDARD: Policy = Policy { dialect: dialect::STANDARD, is_wordpress: false };

    pub const fn wordpress(dialect: &'static Dialect) -> Policy {
        Policy { dialect, is_wordpress: true }
    }
}
