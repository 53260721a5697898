//! What all passes of one call share, those over a block's attributes included.

use super::Allowlist;
use crate::dom::Budget;
use crate::safety::Schemes;

pub(super) struct Job<'a> {
    pub allowed: &'a dyn Allowlist,
    pub schemes: Schemes<'a>,
    pub budget: Budget,
    /// Whether the markup at hand is a string in a block's attributes, where no comment stays.
    pub is_in_block: bool,
}
