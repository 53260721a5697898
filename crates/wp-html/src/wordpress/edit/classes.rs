//! The Tag Processor's pending changes to single classes.

use std::ops::Deref;

use crate::edit::NameList;
use crate::edit::classes::{Change, Changes, Matching};
use crate::text::is_literal;
use crate::wordpress::php::as_integer_key;

/// [`Changes`] whose names are keys of a PHP array.
#[derive(Clone, Debug, Default)]
pub struct ClassChanges {
    changes: Changes,
    /// Whether any change so far has been more than a plain addition.
    has_unusual: bool,
}

impl Deref for ClassChanges {
    type Target = Changes;

    #[inline]
    fn deref(&self) -> &Changes {
        &self.changes
    }
}

impl ClassChanges {
    #[inline]
    pub fn clear(&mut self) {
        self.changes.clear();
        self.has_unusual = false;
    }

    #[inline]
    pub fn set(&mut self, name: &[u8], change: Change, quirks: bool) {
        let is_plain = !name.is_empty() && as_integer_key(name).is_none() && is_literal(name);
        self.has_unusual |= change != Change::Add || !is_plain;
        self.changes.set(name, change, quirks);
    }

    /// The names, if all are added, and none is empty, spells an integer or needs escaping.
    #[inline]
    pub fn as_plain_additions(&self) -> Option<&NameList> {
        (!self.has_unusual).then(|| self.changes.names())
    }

    /// As [`Changes::merge`]. Outside quirks mode a name like `5` matches nothing, because
    /// WordPress holds it as an integer.
    pub fn merge(&self, existing: &[u8], quirks: bool) -> Option<Vec<u8>> {
        let matching = if quirks { Matching::IgnoreCase } else { Matching::Exact };
        let can_match = |name: &[u8]| quirks || as_integer_key(name).is_none();
        self.changes.merge_where(existing, matching, can_match)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_added_again_except_in_quirks_mode() {
        let mut changes = ClassChanges::default();
        changes.set(b"5", Change::Add, false);
        assert_eq!(changes.merge(b"5", false).unwrap(), b"5 5");
        assert_eq!(changes.merge(b"5", true), None);
    }
}
