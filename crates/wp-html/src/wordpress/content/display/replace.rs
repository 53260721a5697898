//! PHP's `str_replace()`.

use std::borrow::Cow;
use std::iter::successors;
use std::ops::Range;

use crate::bytes::find_text;
use crate::wordpress::content::editor::Editor;

/// Each `needle` that starts at `from` or later, without overlaps.
pub fn occurrences(text: &[u8], from: usize, needle: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let next = move |from| find_text(text, from, needle).map(|at| at..at + needle.len());
    successors(next(from), move |found| next(found.end))
}

pub fn replace_all<'a>(text: &'a [u8], needle: &[u8], replacement: &[u8]) -> Cow<'a, [u8]> {
    let mut editor = Editor::new(text);
    for found in occurrences(text, 0, needle) {
        editor.replace(found, replacement);
    }
    editor.finish()
}
