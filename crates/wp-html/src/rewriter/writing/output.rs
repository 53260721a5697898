//! The rewritten document. Input is copied in late, in as few pieces as the edits allow.

use std::collections::BTreeMap;
use std::io::Write;
use std::mem::take;
use std::ops::Range;

use crate::dialect::STANDARD;
use crate::reference::{self, Context};
use crate::rewriter::edits::{FrontBuffer, HINDSIGHT, would_fuse};
use crate::work;

/// An offset in the whole output.
pub type Mark = u64;

/// Bytes that will take the place of some in the output. Until then, nothing after them has to
/// move, and all marks stay as they are.
struct Patch {
    end: Mark,
    bytes: FrontBuffer,
}

#[derive(Default)]
pub struct Output {
    bytes: Vec<u8>,
    /// How many bytes came before `bytes`.
    base: Mark,
    /// How many of `bytes` have been handed out. The last of those stay, for [`would_fuse`].
    released: usize,
    /// The offset in the input's buffer up to which bytes have been copied or skipped.
    consumed: usize,
    /// Whether the next input did not follow the last output in the original.
    at_seam: bool,
    /// Where a line break would be dropped, because a PRE's start tag ends there.
    drops_newline_at: Option<Mark>,
    /// By where they start. They do not overlap.
    patches: BTreeMap<Mark, Patch>,
}

impl Output {
    #[inline]
    pub fn end(&self) -> Mark {
        self.base + self.bytes.len() as Mark
    }

    fn index(&self, mark: Mark) -> usize {
        (mark - self.base) as usize
    }

    /// Patches after the mark must have been applied.
    pub fn since(&self, mark: Mark) -> &[u8] {
        &self.bytes[self.index(mark)..]
    }

    /// Edits mostly add a little.
    pub fn make_room_for_input(&mut self, len: usize) {
        self.bytes.reserve(len + len / 8);
    }

    /// Copies the input up to `at`.
    #[inline]
    pub fn copy(&mut self, input: &[u8], at: usize) {
        if at > self.consumed {
            let piece = &input[self.consumed..at];
            if self.at_seam {
                self.insert(piece)
            } else {
                self.bytes.extend_from_slice(piece)
            }
            (self.consumed, self.at_seam) = (at, false);
        }
    }

    /// Whether the input has been copied or left out up to `at`, and no further.
    pub fn has_consumed(&self, at: usize) -> bool {
        self.consumed == at
    }

    /// The input's buffer has dropped all that was consumed.
    pub fn start_over_in_buffer(&mut self) {
        self.consumed = 0;
    }

    /// Leaves out the input up to `at`.
    #[inline]
    pub fn skip(&mut self, at: usize) {
        self.at_seam |= at > self.consumed;
        self.consumed = at;
    }

    /// Appends markup so that it means what it would mean alone.
    #[inline]
    pub fn insert(&mut self, markup: &[u8]) {
        if !markup.is_empty() {
            self.protect_leading_newline(markup);
            self.write_unfused(markup);
        }
    }

    /// Writes a line break for the parser to drop, or to take as the end of a CRLF, so that it
    /// does not do that to the first of `markup`.
    fn protect_leading_newline(&mut self, markup: &[u8]) {
        if (self.drops_newline_at == Some(self.end()) && starts_with_newline(markup))
            || (markup.starts_with(b"\n") && self.bytes.ends_with(b"\r"))
        {
            self.bytes.push(b'\n');
        }
    }

    fn write_unfused(&mut self, markup: &[u8]) {
        match markup {
            [first, rest @ ..] if would_fuse(&self.bytes, *first) => {
                write!(self.bytes, "&#{first};").expect("a vector takes any bytes");
                self.bytes.extend_from_slice(rest);
            }
            _ => self.bytes.extend_from_slice(markup),
        }
        self.at_seam = true;
    }

    /// For appending a tag, or raw text, in which a character reference would mean nothing.
    #[inline]
    pub fn verbatim(&mut self) -> &mut Vec<u8> {
        self.at_seam = false;
        &mut self.bytes
    }

    /// Notes that the output ends in the start tag of a PRE or the like.
    pub fn protect_newline(&mut self) {
        self.drops_newline_at = Some(self.end());
    }

    /// Whether something has been written or left out since the last input that was copied.
    pub fn is_at_seam(&self) -> bool {
        self.at_seam
    }

    pub fn mark_seam(&mut self) {
        self.at_seam = true;
    }

    pub fn truncate(&mut self, mark: Mark) {
        self.at_seam |= mark < self.end();
        self.bytes.truncate(self.index(mark));
        self.drops_newline_at = self.drops_newline_at.filter(|&at| at <= mark);
    }

    /// Takes back all that follows the mark.
    pub fn cut(&mut self, mark: Mark) -> Vec<u8> {
        let tail = self.since(mark).to_vec();
        self.truncate(mark);
        tail
    }

    /// Puts markup in the middle. Marks after it are then wrong by its length.
    pub fn splice(&mut self, mark: Mark, markup: &[u8]) {
        let at = self.index(mark);
        self.bytes.splice(at..at, markup.iter().copied());
        self.drops_newline_at = None;
    }

    /// An empty output that behaves as this one did when it ended at the mark.
    pub fn fork_at(&self, mark: Mark) -> Output {
        let bytes =
            self.bytes[self.index(mark).saturating_sub(HINDSIGHT)..self.index(mark)].to_vec();
        let drops_newline_at = self.drops_newline_at.filter(|&at| at == mark);
        Output { base: mark - bytes.len() as Mark, bytes, drops_newline_at, ..Output::default() }
    }

    /// Replaces a range later.
    pub fn patch(&mut self, range: Range<Mark>, bytes: FrontBuffer) {
        self.drops_newline_at = self.drops_newline_at.filter(|at| !range.contains(at));
        self.patches.insert(range.start, Patch { end: range.end, bytes });
    }

    /// Replaces a range later with what a [fork](Output::fork_at) at its start has been given.
    /// The bytes after the range are joined to that as [`Output::insert`] would.
    pub fn patch_from_fork(&mut self, range: Range<Mark>, mut fork: Output) {
        let following = self.patches.remove(&range.end);
        let first_byte =
            || Patch { end: range.end + 1, bytes: self.since(range.end)[..1].to_vec().into() };
        let mut next = following.unwrap_or_else(first_byte);
        let ahead = next.bytes.iter().chain(self.since(next.end)).take(HINDSIGHT);
        fork.protect_leading_newline(&ahead.copied().collect::<Vec<u8>>());
        fork.write_unfused(next.bytes.pop_first().as_slice());
        next.bytes.prepend(fork.since(range.start));
        self.patch(range.start..next.end, next.bytes);
        self.at_seam = true;
    }

    /// Whether enough follows the mark that a patch before it saves work, and is out of
    /// [`would_fuse`]'s sight.
    pub fn is_far_behind(&self, mark: Mark) -> bool {
        self.end() - mark >= 4 * HINDSIGHT as Mark
    }

    pub fn has_patch_before(&self, mark: Mark) -> bool {
        self.patches.first_key_value().is_some_and(|(&start, _)| start < mark)
    }

    /// Applies the patches from a mark on, and moves the given marks with their bytes.
    /// Returns how many bytes it has moved.
    pub fn apply_patches<'a>(
        &mut self,
        from: Mark,
        marks: impl Iterator<Item = &'a mut Mark>,
    ) -> usize {
        let Some((&first, _)) = self.patches.range(from..).next() else { return 0 };
        let old = self.bytes.split_off(self.index(first));
        let (mut copied, mut ends) = (first, Vec::new());
        for (start, patch) in self.patches.split_off(&first) {
            self.bytes.extend_from_slice(&old[(copied - first) as usize..(start - first) as usize]);
            self.bytes.extend_from_slice(&patch.bytes);
            copied = patch.end;
            ends.push((copied, self.end()));
        }
        self.bytes.extend_from_slice(&old[(copied - first) as usize..]);
        let move_mark = |mark: &mut Mark| {
            if let Some((old, new)) = ends[..ends.partition_point(|it| it.0 <= *mark)].last() {
                *mark = *mark - old + new;
            }
        };
        marks.for_each(&move_mark);
        self.drops_newline_at.iter_mut().for_each(move_mark);
        old.len()
    }

    /// Hands out what is new up to the mark.
    pub fn release<T>(&mut self, until: Mark, take: impl FnOnce(&[u8]) -> T) -> T {
        let until = self.index(until);
        let taken = take(&self.bytes[self.released..until]);
        let done = until.saturating_sub(HINDSIGHT);
        work::count(if done > 0 { self.bytes.len() - done } else { 0 });
        self.bytes.drain(..done);
        self.base += done as Mark;
        self.released = until - done;
        taken
    }

    /// Hands out all that is new. Nothing may follow it.
    pub fn release_all(&mut self) -> Vec<u8> {
        self.base = self.end();
        self.bytes.drain(..take(&mut self.released));
        take(&mut self.bytes)
    }
}

fn starts_with_newline(markup: &[u8]) -> bool {
    matches!(markup, [b'\n' | b'\r', ..])
        || reference::read(markup, Context::Text, STANDARD).is_some_and(|it| it.text() == b"\n")
}
