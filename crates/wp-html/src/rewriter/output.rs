//! The rewritten document. Input is copied in late, in as few pieces as the edits allow.

use std::io::Write;

/// An offset in the whole output.
pub type Mark = u64;

/// How many bytes stay after they have been handed out, for [`would_fuse`] to look at.
const HINDSIGHT: usize = 40;

#[derive(Default)]
pub struct Output {
    bytes: Vec<u8>,
    /// How many bytes came before `bytes`.
    base: Mark,
    /// How many of `bytes` have been handed out.
    released: usize,
    /// The offset in the input's buffer up to which bytes have been copied or skipped.
    pub consumed: usize,
    /// Whether the next input did not follow the last output in the original.
    at_seam: bool,
    /// Where a line break would be dropped, because a PRE's start tag ends there.
    drops_newline_at: Option<Mark>,
}

impl Output {
    #[inline]
    pub fn end(&self) -> Mark {
        self.base + self.bytes.len() as Mark
    }

    fn index(&self, mark: Mark) -> usize {
        (mark - self.base) as usize
    }

    pub fn since(&self, mark: Mark) -> &[u8] {
        &self.bytes[self.index(mark)..]
    }

    pub fn reserve(&mut self, additional: usize) {
        self.bytes.reserve(additional);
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

    /// Leaves out the input up to `at`.
    #[inline]
    pub fn skip(&mut self, at: usize) {
        self.at_seam |= at > self.consumed;
        self.consumed = at;
    }

    /// Appends markup so that it means what it would mean alone.
    #[inline]
    pub fn insert(&mut self, markup: &[u8]) {
        let Some((&first, rest)) = markup.split_first() else { return };
        if matches!(first, b'\n' | b'\r') && self.drops_newline_at == Some(self.end()) {
            self.bytes.push(b'\n');
        }
        if first != b'<' && would_fuse(&self.bytes, first) {
            write!(self.bytes, "&#{first};").expect("a vector takes any bytes");
            self.bytes.extend_from_slice(rest);
        } else {
            self.bytes.extend_from_slice(markup);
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

    /// Hands out what is new up to the mark.
    pub fn release<T>(&mut self, until: Mark, take: impl FnOnce(&[u8]) -> T) -> T {
        let until = self.index(until);
        let taken = take(&self.bytes[self.released..until]);
        let done = until.saturating_sub(HINDSIGHT);
        self.bytes.drain(..done);
        self.base += done as Mark;
        self.released = until - done;
        taken
    }
}

/// Whether text that ends in a lone `<` or `&` would become a tag or a reference if `next` followed.
///
/// That is how removing the B from `<<b></b>script>` would make a script.
fn would_fuse(before: &[u8], next: u8) -> bool {
    let before = &before[before.len().saturating_sub(HINDSIGHT)..];
    let letters = before.iter().rev().take_while(|byte| byte.is_ascii_alphanumeric()).count();
    match before[..before.len() - letters] {
        [.., b'<'] => letters == 0 && (next.is_ascii_alphabetic() || b"!/?".contains(&next)),
        [.., b'&'] | [.., b'&', b'#'] => next.is_ascii_alphanumeric() || b"#;".contains(&next),
        // Only the text of TITLE and TEXTAREA can end so.
        [.., b'<', b'/'] => next.is_ascii() && next != b'&',
        _ => false,
    }
}
