//! Edits to a part of a leaf: a range of its text, or an attribute of its block delimiter.

use std::ops::Range;

use super::block_attributes::BlockEdits;
use super::renaming::checked_tag;
use super::wrapping::{Wrappers, fits};
use super::{EditError, Leaf};
use crate::edit::inline::{TagAttribute, start_tag};
use crate::wordpress::blocks::BlockComment;

impl Leaf<'_> {
    /// Takes offsets in [`Leaf::text`]. Says whether it was taken, which it is not if the range
    /// is empty or overlaps an earlier one, or if no such element can stand there.
    pub fn wrap(
        &mut self,
        range: Range<usize>,
        name: &[u8],
        attributes: &[TagAttribute],
    ) -> Result<bool, EditError> {
        let (tag, name) = (checked_tag(name)?, name.to_ascii_lowercase());
        let start_tag =
            start_tag(&name, attributes).map_err(|it| EditError::AttributeName(it.to_vec()))?;
        let parent = self.0.frames[self.0.leaf.parent].node;
        let is_possible = !self.is_removed() && fits(&name, tag, parent);
        let wrappers = self.0.leaf.wrappers.take();
        let wrappers = wrappers.unwrap_or_else(|| Wrappers::new(self.text().into()).into());
        let wrappers = self.0.leaf.wrappers.insert(wrappers);
        let is_taken = wrappers.has_room_for(&range)? && is_possible;
        if is_taken {
            wrappers.add(range, &name, start_tag);
        }
        Ok(is_taken)
    }

    fn block_edits(&mut self) -> Option<&mut BlockEdits> {
        if self.0.leaf.block.is_none() {
            self.0.leaf.block = BlockEdits::parse(&self.source_text()).map(Box::new);
        }
        let is_removed = self.is_removed();
        self.0.leaf.block.as_deref_mut().filter(|_| !is_removed)
    }

    /// Takes the value as valid JSON. Says whether it was taken, which it is not by a closer, or
    /// where the JSON is not valid.
    pub fn set_block_attribute(&mut self, key: &str, json: &[u8]) -> bool {
        self.block_edits().map(|edits| edits.set(key, json)).is_some()
    }

    /// Says whether there was such a key.
    pub fn remove_block_attribute(&mut self, key: &str) -> bool {
        self.block_edits().is_some_and(|edits| edits.remove(key))
    }

    /// The JSON as it now is, or as it was if the comment is no longer a delimiter.
    pub fn block_json(&self) -> Option<Vec<u8>> {
        let text = self.source_text();
        Some(BlockComment::parse_text(&text).or_else(|| self.block())?.json?.to_vec())
    }
}
