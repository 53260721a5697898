//! Rewrites text from left to right, and copies nothing until something changes.

use std::borrow::Cow;
use std::ops::Range;

use super::Attempt;

pub struct Patched<'a> {
    source: &'a [u8],
    out: Vec<u8>,
    /// `out` stands for the source up to here.
    done: usize,
}

impl<'a> Patched<'a> {
    #[inline]
    pub fn new(source: &'a [u8]) -> Self {
        Patched { source, out: Vec::new(), done: 0 }
    }

    /// Takes out a part that is not empty, and gives the buffer to write its replacement to.
    pub fn cut(&mut self, part: Range<usize>) -> &mut Vec<u8> {
        if self.done == 0 {
            self.out.reserve(self.source.len() + self.source.len() / 16 + 32);
        }
        self.out.extend_from_slice(&self.source[self.done..part.start]);
        self.done = part.end;
        &mut self.out
    }

    /// Replaces a part that is not empty, unless it would stay the same.
    #[inline]
    pub fn replace(&mut self, part: Range<usize>, replacement: &[u8]) {
        if self.source[part.clone()] != *replacement {
            self.cut(part).extend_from_slice(replacement);
        }
    }

    #[inline]
    pub fn finish(mut self) -> Cow<'a, [u8]> {
        if self.done == 0 {
            return Cow::Borrowed(self.source);
        }
        self.out.extend_from_slice(&self.source[self.done..]);
        Cow::Owned(self.out)
    }
}

/// Passes the result of one step through the next, which borrows only to say "unchanged".
#[inline]
pub fn then<'a>(
    text: Cow<'a, [u8]>,
    step: impl for<'t> FnOnce(&'t [u8]) -> Attempt<Cow<'t, [u8]>>,
) -> Attempt<Cow<'a, [u8]>> {
    Ok(match step(&text)? {
        Cow::Owned(changed) => Cow::Owned(changed),
        Cow::Borrowed(_) => text,
    })
}
