//! Applies a batch of edits, and says where positions end up.
//!
//! Subclasses may queue any numbers, so offsets are signed, and ranges that overlap or leave
//! the document get the meaning that PHP's `substr()` gives them.

use smallvec::SmallVec;

use crate::wordpress::php::substr;

/// Replaces `length` bytes at `start`. Edits are applied in the order in which they compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edit<'a> {
    pub start: isize,
    pub text: &'a [u8],
    pub length: isize,
}

impl Edit<'_> {
    #[inline]
    pub fn end(&self) -> isize {
        self.start.wrapping_add(self.length)
    }

    #[inline]
    pub fn growth(&self) -> isize {
        (self.text.len() as isize).wrapping_sub(self.length)
    }

    /// Writes the edited document from `copied` to the end of the last edit, and returns that end.
    #[inline(always)]
    pub(super) fn write_all(
        edits: &[Edit],
        html: &[u8],
        mut copied: isize,
        write: &mut impl FnMut(&[u8]),
    ) -> isize {
        for edit in edits {
            write(substr(html, copied, edit.start.wrapping_sub(copied)));
            write(edit.text);
            copied = edit.end();
        }
        copied
    }
}

/// What a `WP_HTML_Span` holds, such as the range of a bookmark. PHP code may put any numbers there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Extent {
    pub start: isize,
    pub length: isize,
}

/// A sorted batch of edits.
#[derive(Debug, Default)]
pub struct Splice<'a>(SmallVec<[Edit<'a>; 4]>);

impl<'a> FromIterator<Edit<'a>> for Splice<'a> {
    fn from_iter<I: IntoIterator<Item = Edit<'a>>>(edits: I) -> Self {
        let mut splice = Splice::default();
        splice.add(edits.into_iter());
        splice
    }
}

impl<'a> Splice<'a> {
    /// Quicker than collecting, which has to move the result.
    #[inline]
    pub fn add(&mut self, edits: impl Iterator<Item = Edit<'a>>) {
        self.0.reserve(edits.size_hint().0);
        edits.for_each(|edit| self.0.push(edit));
        // Tags are edited in order, so only the few edits within one tag tend to be out of it.
        // Settling those leaves the general sort nothing to do.
        let edits = self.0.as_mut_slice();
        for unsettled in 1..edits.len() {
            for at in (unsettled.saturating_sub(3)..unsettled).rev() {
                if edits[at] <= edits[at + 1] {
                    break;
                }
                edits.swap(at, at + 1);
            }
        }
        if edits.len() > 4 {
            edits.sort_unstable();
        }
    }

    pub fn edits(&self) -> &[Edit<'a>] {
        &self.0
    }

    /// Hands `write` the edited document, piece by piece.
    #[inline]
    pub fn write(&self, html: &[u8], mut write: impl FnMut(&[u8])) {
        let copied = Edit::write_all(&self.0, html, 0, &mut write);
        write(substr(html, copied, isize::MAX));
    }

    /// How many bytes the edits put in, whatever they take out.
    #[inline]
    pub fn inserted_len(&self) -> usize {
        self.0.iter().map(|edit| edit.text.len()).sum()
    }

    /// Where an offset ends up. Text inserted right at it comes after it.
    #[inline]
    pub fn moved_offset(&self, offset: isize) -> isize {
        let before = self.0.iter().take_while(|edit| edit.start < offset);
        before.fold(offset, |moved, edit| moved.wrapping_add(edit.growth()))
    }

    /// Where a bookmark ends up, or `None` if an edit swallows it.
    pub fn moved_extent(&self, extent: Extent) -> Option<Extent> {
        let (start, end) = (extent.start, extent.start.wrapping_add(extent.length));
        let (mut new_start, mut new_end) = (start, end);
        for edit in self.0.iter().take_while(|edit| edit.start <= start.max(end)) {
            if edit.start <= start {
                if end < edit.end() {
                    return None;
                }
                new_start = new_start.wrapping_add(edit.growth());
            }
            if edit.end() <= end {
                new_end = new_end.wrapping_add(edit.growth());
            }
        }
        Some(Extent { start: new_start, length: new_end.wrapping_sub(new_start) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn splice(edits: &[(isize, isize, &'static str)]) -> Splice<'static> {
        edits
            .iter()
            .map(|&(start, length, text)| Edit { start, length, text: text.as_bytes() })
            .collect()
    }

    fn edited(html: &str, splice: &Splice) -> String {
        let mut out = Vec::new();
        splice.write(html.as_bytes(), |piece| out.extend_from_slice(piece));
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn insertions_at_one_offset_go_in_byte_order() {
        assert_eq!(edited("<a>", &splice(&[(2, 0, " z"), (2, 0, " b")])), "<a b z>");
    }

    #[test]
    fn overlapping_edits_come_out_as_in_wordpress() {
        assert_eq!(edited("<a>0123456789", &splice(&[(3, 5, "X"), (4, 1, "Y")])), "<a>X5Y23456789");
    }

    #[test]
    fn bookmarks_move_grow_and_get_swallowed() {
        let extent = Extent { start: 10, length: 5 };
        let moved = splice(&[(0, 1, "abc"), (12, 0, "d"), (20, 0, "e")]).moved_extent(extent);
        assert_eq!(moved, Some(Extent { start: 12, length: 6 }));
        assert_eq!(splice(&[(10, 6, "")]).moved_extent(extent), None);
    }
}
