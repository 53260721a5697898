//! Rewrites a text from left to right, and copies nothing until something changes.
//!
//! In all of the kernels, a borrowed result is the whole input, unchanged.

use std::borrow::Cow;
use std::ops::Range;

use crate::bytes::find_text;

/// Room for a short replacement, and for the header that makes the result a PHP string.
const SPARE: usize = 48;

/// For a result of up to `len` bytes that is written from scratch.
#[inline]
pub fn buffer(len: usize) -> Vec<u8> {
    Vec::with_capacity(len + SPARE)
}

pub struct Editor<'a> {
    text: &'a [u8],
    /// It has no capacity until the first edit.
    out: Vec<u8>,
    /// `out` stands for the text up to here.
    done: usize,
}

impl<'a> Editor<'a> {
    #[inline]
    pub fn new(text: &'a [u8]) -> Self {
        Editor { text, out: Vec::new(), done: 0 }
    }

    /// Takes out a part, and gives the buffer to write a short replacement to.
    #[inline]
    pub fn cut(&mut self, part: Range<usize>) -> &mut Vec<u8> {
        self.cut_with_room(part, 0)
    }

    /// Replaces a part, unless it would stay the same.
    #[inline]
    pub fn replace(&mut self, part: Range<usize>, replacement: &[u8]) {
        if self.text[part.clone()] != *replacement {
            self.cut_with_room(part, replacement.len()).extend_from_slice(replacement);
        }
    }

    /// Replaces a part by what another editor has made of it.
    #[inline]
    pub fn replace_by_edited(&mut self, part: Range<usize>, edited: Cow<[u8]>) {
        match edited {
            Cow::Borrowed(_) => {}
            Cow::Owned(all) if part.len() == self.text.len() && !all.is_empty() => {
                (self.out, self.done) = (all, part.end);
            }
            Cow::Owned(changed) => self.replace(part, &changed),
        }
    }

    #[inline]
    pub fn finish(mut self) -> Cow<'a, [u8]> {
        if self.out.capacity() == 0 {
            return Cow::Borrowed(self.text);
        }
        self.out.extend_from_slice(&self.text[self.done..]);
        Cow::Owned(self.out)
    }

    /// The room is for `len` new bytes and for all of the text that is left.
    #[inline]
    fn cut_with_room(&mut self, part: Range<usize>, len: usize) -> &mut Vec<u8> {
        let kept = &self.text[self.done..part.start];
        let needed = kept.len() + len + (self.text.len() - part.end) + SPARE;
        if self.out.capacity() - self.out.len() < needed {
            self.grow(needed);
        }
        self.out.extend_from_slice(kept);
        self.done = part.end;
        &mut self.out
    }

    /// Doubling would take more memory than WordPress does. A sixteenth keeps the time linear.
    #[inline(never)]
    fn grow(&mut self, needed: usize) {
        self.out.reserve_exact(needed + (self.out.len() + needed) / 16 + SPARE / 2);
    }
}

/// `str_replace( $part, $replacement, $text )`
pub fn replace_all<'a>(text: &'a [u8], part: &[u8], replacement: &[u8]) -> Cow<'a, [u8]> {
    let mut editor = Editor::new(text);
    let mut from = 0;
    // A searcher takes long to set up, but only with one is the time linear for a long part.
    let find = |from| match part.len() {
        ..16 => find_text(text, from, part),
        _ => memchr::memmem::find(&text[from..], part).map(|found| from + found),
    };
    while let Some(start) = find(from) {
        from = start + part.len();
        editor.replace(start..from, replacement);
    }
    editor.finish()
}

/// Puts a text through one more round of editing, and tells whether that changed it.
#[inline]
pub fn revise(text: &mut Cow<[u8]>, round: impl FnOnce(&[u8]) -> Cow<[u8]>) -> bool {
    let Cow::Owned(changed) = round(text) else { return false };
    *text = Cow::Owned(changed);
    true
}

/// Passes the result of one round through the next, which may fail.
#[inline]
pub fn then<'a, E>(
    text: Cow<'a, [u8]>,
    round: impl FnOnce(&[u8]) -> Result<Cow<[u8]>, E>,
) -> Result<Cow<'a, [u8]>, E> {
    Ok(match round(&text)? {
        Cow::Owned(changed) => Cow::Owned(changed),
        Cow::Borrowed(_) => text,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_replacement_that_changes_nothing_copies_nothing() {
        let mut editor = Editor::new(b"abc");
        editor.replace(1..2, b"b");
        editor.replace_by_edited(0..3, Cow::Borrowed(b"abc"));
        assert!(matches!(editor.finish(), Cow::Borrowed(b"abc")));
    }

    #[test]
    fn the_whole_text_can_be_taken_out() {
        let mut editor = Editor::new(b"abc");
        editor.replace_by_edited(0..3, Cow::Owned(Vec::new()));
        assert_eq!(*editor.finish(), *b"");
    }

    #[test]
    fn a_growing_result_has_little_room_to_spare() {
        let text = [b'<'; 10_000];
        let mut editor = Editor::new(&text);
        (0..text.len()).for_each(|at| editor.replace(at..at + 1, b"&lt;"));
        let result = editor.finish().into_owned();
        assert_eq!(result, b"&lt;".repeat(text.len()));
        assert!(result.capacity() < result.len() + result.len() / 15);
    }
}
