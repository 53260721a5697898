//! Where results are written.

use std::ops::{Deref, Range};

use super::search::find_text;

/// A growing string. With the caller's own kind, a result needs no second copy.
pub trait Buffer: Deref<Target = [u8]> {
    fn with_capacity(capacity: usize) -> Self;
    fn append(&mut self, bytes: &[u8]);
}

impl Buffer for Vec<u8> {
    fn with_capacity(capacity: usize) -> Self {
        Vec::with_capacity(capacity)
    }

    #[inline]
    fn append(&mut self, bytes: &[u8]) {
        self.extend_from_slice(bytes);
    }
}

/// What became of a text.
#[derive(Debug, PartialEq, Eq)]
pub enum Edited<B> {
    Same,
    Changed(B),
}

impl<B: Buffer> Edited<B> {
    pub fn or<'a>(&'a self, original: &'a [u8]) -> &'a [u8] {
        match self {
            Edited::Same => original,
            Edited::Changed(changed) => changed,
        }
    }
}

/// Replaces parts of a text, from left to right. It allocates nothing before the first.
pub struct Editor<'a, B> {
    text: &'a [u8],
    copied: usize,
    capacity: usize,
    output: Option<B>,
}

impl<'a, B: Buffer> Editor<'a, B> {
    pub fn new(text: &'a [u8]) -> Self {
        Editor { capacity: text.len() + text.len() / 8 + 64, ..Self::without_growth(text) }
    }

    /// For edits that do not make the text longer.
    pub fn without_growth(text: &'a [u8]) -> Self {
        Editor { text, copied: 0, capacity: text.len(), output: None }
    }

    /// Takes out a part, and gives the buffer to write what replaces it.
    #[inline]
    pub fn cut(&mut self, part: Range<usize>) -> &mut B {
        let output = self.output.get_or_insert_with(|| B::with_capacity(self.capacity));
        output.append(&self.text[self.copied..part.start]);
        self.copied = part.end;
        output
    }

    #[inline]
    pub fn replace(&mut self, part: Range<usize>, replacement: &[u8]) {
        self.cut(part).append(replacement);
    }

    /// Replaces each `needle` that lies within `part`.
    pub fn replace_each(&mut self, part: Range<usize>, needle: &[u8], replacement: &[u8]) {
        let mut from = part.start;
        while let Some(at) = find_text(&self.text[..part.end], from, needle) {
            from = at + needle.len();
            self.replace(at..from, replacement);
        }
    }

    #[inline]
    pub fn finish(self) -> Edited<B> {
        let Some(mut output) = self.output else { return Edited::Same };
        output.append(&self.text[self.copied..]);
        Edited::Changed(output)
    }

    /// The result, as a copy if nothing was replaced.
    pub fn into_buffer(mut self) -> B {
        let mut output = self.output.take().unwrap_or_else(|| B::with_capacity(self.text.len()));
        output.append(&self.text[self.copied..]);
        output
    }
}

/// As PHP's `str_replace()`.
pub fn replace_all<B: Buffer>(text: &[u8], needle: &[u8], replacement: &[u8]) -> Edited<B> {
    let mut editor = Editor::new(text);
    editor.replace_each(0..text.len(), needle, replacement);
    editor.finish()
}

/// A text that goes through several rounds of editing.
pub struct Draft<'a> {
    original: &'a [u8],
    pub edited: Edited<Vec<u8>>,
}

impl<'a> Draft<'a> {
    pub fn new(original: &'a [u8]) -> Self {
        Draft { original, edited: Edited::Same }
    }

    /// Takes the result of a round, and tells whether that changed anything.
    pub fn update(&mut self, round: Edited<Vec<u8>>) -> bool {
        let is_changed = matches!(round, Edited::Changed(_));
        if is_changed {
            self.edited = round;
        }
        is_changed
    }
}

impl Deref for Draft<'_> {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        self.edited.or(self.original)
    }
}
