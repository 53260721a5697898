//! Puts ranges of a text into new elements.

use std::collections::BTreeMap;
use std::ops::Range;

use super::diff::common_runs;
use super::renaming::{Role, role_of};
use super::spelling::Spelling;
use crate::rewriter::error::EditError;
use crate::tag::Tag;
use crate::text::Decoding;
use crate::token::Namespace;
use crate::tokenizer::holds_raw_text;
use crate::tree::Node;

struct Wrapper {
    end: usize,
    start_tag: Vec<u8>,
    end_tag: Vec<u8>,
}

pub struct Wrappers {
    /// The text that the offsets are in.
    text: Vec<u8>,
    is_utf8: bool,
    /// By where they start. They do not overlap.
    by_start: BTreeMap<usize, Wrapper>,
}

impl Wrappers {
    pub fn new(text: Vec<u8>) -> Wrappers {
        Wrappers { is_utf8: str::from_utf8(&text).is_ok(), text, by_start: BTreeMap::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.by_start.is_empty()
    }

    fn is_boundary(&self, at: usize) -> bool {
        let is_continuation = |byte: &u8| self.is_utf8 && byte & 0xC0 == 0x80;
        at <= self.text.len() && !self.text.get(at).is_some_and(is_continuation)
    }

    /// Whether the range is neither empty nor overlaps an earlier one.
    pub fn has_room_for(&self, range: &Range<usize>) -> Result<bool, EditError> {
        if !(range.start <= range.end
            && self.is_boundary(range.start)
            && self.is_boundary(range.end))
        {
            return Err(EditError::Range(self.text.len()));
        }
        let earlier = self.by_start.range(..range.end).next_back();
        Ok(!range.is_empty() && earlier.is_none_or(|(_, wrapper)| wrapper.end <= range.start))
    }

    pub fn add(&mut self, range: Range<usize>, name: &[u8], start_tag: Vec<u8>) {
        let end_tag = [b"</", name, b">"].concat();
        self.by_start.insert(range.start, Wrapper { end: range.end, start_tag, end_tag });
    }

    /// Each stays around what is left of its text, and what has been put inside that.
    pub fn moved_to(self, text: &[u8]) -> Wrappers {
        let (runs, mut moved) = (common_runs(&self.text, text), Wrappers::new(text.to_vec()));
        for (start, wrapper) in self.by_start {
            let runs = &runs[runs.partition_point(|run| run.old + run.len <= start)..];
            let runs = &runs[..runs.partition_point(|run| run.old < wrapper.end)];
            let (Some(first), Some(last)) = (runs.first(), runs.last()) else { continue };
            let mut range = first.new + start.saturating_sub(first.old)
                ..last.new + last.len.min(wrapper.end - last.old);
            // Two characters can have some of their bytes in common.
            let start = range.find(|&at| moved.is_boundary(at));
            let end = (range.start..=range.end).rfind(|&at| moved.is_boundary(at));
            if let Some((start, end)) = start.zip(end) {
                moved.by_start.insert(start, Wrapper { end, ..wrapper });
            }
        }
        moved
    }

    /// Puts the tags into the text's markup.
    pub fn apply(&self, markup: &[u8], decoding: Decoding) -> Vec<u8> {
        let spelling = Spelling::new(markup, decoding);
        // A few references stand for two characters, and cannot be taken apart.
        let source_offset = |at| {
            let at = spelling.source_offset(at).or_else(|split| spelling.source_offset(split.end));
            at.map_or(markup.len(), |at| at.min(markup.len()))
        };
        let (mut out, mut copied) = (Vec::new(), 0);
        for (&start, wrapper) in &self.by_start {
            for (at, tag) in [(start, &wrapper.start_tag), (wrapper.end, &wrapper.end_tag)] {
                let at = source_offset(at);
                out.extend_from_slice(&markup[copied..at]);
                out.extend_from_slice(tag);
                copied = at;
            }
        }
        out.extend_from_slice(&markup[copied..]);
        out
    }
}

/// Whether an element of that name can stand around text in `parent`.
pub fn fits(name: &[u8], tag: Tag, parent: Node) -> bool {
    use Tag::*;
    match parent.tag {
        // The document itself has no tag, and is no element.
        _ if !parent.is_element() => false,
        Plaintext | Html | Head | Frameset | Select | Option | Optgroup => false,
        Table | Colgroup | Thead | Tbody | Tfoot | Tr => false,
        parent if holds_raw_text(parent) => false,
        _ if parent.content_namespace() == Namespace::Html => role_of(tag) == Some(Role::Container),
        // Most HTML elements would end the SVG.
        _ => tag == A || name == b"tspan",
    }
}
