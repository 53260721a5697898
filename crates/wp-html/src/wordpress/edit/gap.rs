//! Flushing in the middle of a pass without copying the rest of the document.
//!
//! WordPress flushes after every thousand edits. Were each flush to copy the document, a pass
//! would take quadratic time. So a pass works in a buffer with a gap in it: finished bytes
//! before the gap, and the current token and all that follows after it.

use super::Splice;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Gap {
    /// How many finished bytes stand before the gap.
    pub start: usize,
    pub width: usize,
}

impl Gap {
    /// The document at its true offsets. What stands before offset `start` is meaningless.
    #[inline]
    pub fn view(self, buffer: &[u8]) -> &[u8] {
        &buffer[self.width..]
    }

    /// The document, as the bytes before the gap and those after it.
    pub fn halves(self, buffer: &[u8]) -> [&[u8]; 2] {
        [&buffer[..self.start], &buffer[self.start + self.width..]]
    }

    /// How much the edits grow the document, if they all lie after the gap and none overlap.
    pub fn growth(self, buffer: &[u8], splice: &Splice) -> Option<isize> {
        let (mut end, mut growth) = (self.start as isize, 0);
        for edit in splice.edits() {
            if edit.start < end || edit.end() < edit.start {
                return None;
            }
            end = edit.end();
            growth += edit.growth();
        }
        (end as usize <= self.view(buffer).len()).then_some(growth)
    }

    /// Applies edits whose [`Gap::growth`] fits the gap. It then starts at `new_start` at most.
    pub fn apply(&mut self, buffer: &mut [u8], splice: &Splice, new_start: usize) {
        let view = self.view(buffer);
        let mut edited = Vec::new();
        let mut copied = self.start;
        for edit in splice.edits() {
            edited.extend_from_slice(&view[copied..edit.start as usize]);
            edited.extend_from_slice(edit.text);
            copied = edit.end() as usize;
        }
        let untouched_at = copied + self.width;
        let (finished, current) = edited.split_at((new_start - self.start).min(edited.len()));
        buffer[self.start..][..finished.len()].copy_from_slice(finished);
        buffer[untouched_at - current.len()..untouched_at].copy_from_slice(current);
        self.start += finished.len();
        self.width = untouched_at - current.len() - self.start;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::wordpress::edit::Edit;

    #[test]
    fn gives_what_whole_copies_give() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..500 {
            let mut expected: Vec<u8> = (0..400).map(|_| random.u8(..)).collect();
            let mut gap = Gap { start: 0, width: 200 };
            let mut buffer = [vec![0; gap.width], expected.clone()].concat();
            for _ in 0..5 {
                let mut at = gap.start as isize;
                let edits = (0..4).map(|_| {
                    let (start, length) = (at + random.isize(1..9), random.isize(0..9));
                    at = start + length;
                    Edit { start, length, text: &b"new text"[..random.usize(..9)] }
                });
                let splice: Splice = edits.collect();
                let mut next = Vec::new();
                splice.write(&expected, |piece| next.extend_from_slice(piece));
                assert_eq!(
                    gap.growth(&buffer, &splice),
                    Some(next.len() as isize - expected.len() as isize)
                );

                let new_start = gap.start + random.usize(..60);
                gap.apply(&mut buffer, &splice, new_start);
                expected = next;
                assert_eq!(gap.halves(&buffer).concat(), expected);
                assert_eq!(gap.view(&buffer)[new_start..], expected[new_start..]);
            }
        }
    }
}
