//! Cuts plain text into words, in any language.
//!
//! This is a crate of its own so that the WebAssembly build can compile it for speed, and the rest
//! of the core for size.

#![forbid(unsafe_code)]

mod dictionary;
#[cfg(test)]
mod tests;

use std::ops::Range;

use icu_segmenter::iterators::WordBreakIterator;
use icu_segmenter::options::WordBreakInvariantOptions;
use icu_segmenter::scaffold::Utf8;
use icu_segmenter::{WordSegmenter, WordSegmenterBorrowed};

pub use dictionary::Dictionary;

pub type Segmenter<'a> = WordSegmenterBorrowed<'a>;

/// With every dictionary, which adds 3 MB to a program that calls this.
pub fn full_segmenter() -> Segmenter<'static> {
    WordSegmenter::new_dictionary(WordBreakInvariantOptions::default())
}

/// The segments between Unicode's word boundaries that hold a letter or a digit. Scripts that are
/// written without spaces are cut by dictionary.
pub struct Words<'t, 's> {
    text: &'t str,
    segmenter: Segmenter<'s>,
    /// The boundary before the next segment.
    at: usize,
    /// Where ICU last took over, and the boundaries that it finds from there.
    boundaries: Option<(usize, WordBreakIterator<'s, 't, Utf8>)>,
    letters: Letters,
}

impl<'t, 's> Words<'t, 's> {
    pub fn new(text: &'t str, segmenter: Segmenter<'s>) -> Self {
        Words { text, segmenter, at: 0, boundaries: None, letters: Letters::new() }
    }
}

impl Iterator for Words<'_, '_> {
    type Item = Range<usize>;

    fn next(&mut self) -> Option<Range<usize>> {
        while self.at < self.text.len() {
            let start = self.at;
            if let Some((length, next)) = plain_word(&self.text.as_bytes()[start..]) {
                (self.at, self.boundaries) = (start + next, None);
                return Some(start..start + length);
            }
            let (origin, boundaries) = self
                .boundaries
                .get_or_insert_with(|| (start, self.segmenter.segment_str(&self.text[start..])));
            self.at = *origin + boundaries.next()?;
            if self.text[start..self.at].chars().any(|it| self.letters.is_alphanumeric(it)) {
                return Some(start..self.at);
            }
        }
        None
    }
}

/// If the text starts with ASCII letters, perhaps a comma or a full stop, a space and another such
/// letter, ICU need not be asked. Gives the length of the word, and the offset of that last letter.
fn plain_word(text: &[u8]) -> Option<(usize, usize)> {
    let length = text.iter().position(|byte| !byte.is_ascii_alphabetic()).filter(|&it| it > 0)?;
    match text[length..] {
        [b' ', next, ..] if next.is_ascii_alphabetic() => Some((length, length + 1)),
        [b',' | b'.', b' ', next, ..] if next.is_ascii_alphabetic() => Some((length, length + 2)),
        _ => None,
    }
}

/// Recent letters and digits, by their lowest bits. Beyond ASCII, the standard library searches
/// for hundreds of steps, and a text's words start with few different letters.
struct Letters([char; 128]);

impl Letters {
    fn new() -> Letters {
        Letters(['a'; 128])
    }

    fn is_alphanumeric(&mut self, character: char) -> bool {
        let recent = &mut self.0[character as usize % 128];
        if *recent != character && character.is_alphanumeric() {
            *recent = character;
        }
        *recent == character
    }
}
