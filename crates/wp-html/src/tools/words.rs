//! Counts and finds words in any language.

use std::ops::Range;

use icu_segmenter::WordSegmenter;
use icu_segmenter::options::WordBreakInvariantOptions;

use super::encoding::into_text;
use super::{Error, inner_text_except};
use crate::selector::Selector;

/// How many words [`inner_text_except`] gives.
pub fn word_count(
    html: &[u8],
    shortcodes: &[&[u8]],
    except: Option<&Selector>,
) -> Result<usize, Error> {
    Ok(words(&into_text(inner_text_except(html, shortcodes, except)?)).count())
}

/// The segments between Unicode's word boundaries that hold a letter or a digit. Scripts that are
/// written without spaces are cut by dictionary.
pub(super) fn words(text: &str) -> impl Iterator<Item = Range<usize>> {
    let segmenter = WordSegmenter::new_dictionary(WordBreakInvariantOptions::default());
    let mut start = 0;
    let segments =
        segmenter.segment_str(text).map(move |end| std::mem::replace(&mut start, end)..end);
    segments.filter(|segment| text[segment.clone()].chars().any(char::is_alphanumeric))
}

/// Where the phrase stands in plain text as whole words, in any case and with any blank space.
pub fn find_words(text: &[u8], phrase: &[u8]) -> Vec<Range<usize>> {
    let (wanted, folded) = (Folded::of(phrase.trim_ascii()).bytes, Folded::of(text));
    if wanted.is_empty() {
        return Vec::new();
    }
    let in_text =
        |at: usize| folded.boundaries[folded.boundaries.partition_point(|it| it.0 < at)].1;
    let matches = memchr::memmem::find_iter(&folded.bytes, &wanted);
    matches.map(|at| in_text(at)..in_text(at + wanted.len())).collect()
}

/// Text in lower case, with each segment between two bytes that UTF-8 never has. So a plain search
/// of one in another finds only whole segments.
struct Folded {
    bytes: Vec<u8>,
    /// Each boundary's offset here, and in the text.
    boundaries: Vec<(usize, usize)>,
}

impl Folded {
    fn of(text: &[u8]) -> Folded {
        let segmenter = WordSegmenter::new_dictionary(WordBreakInvariantOptions::default());
        let (mut bytes, mut boundaries, mut start) = (Vec::new(), vec![(0, 0)], 0);
        let mut follows_blank = false;
        for end in segmenter.segment_utf8(text).filter(|&end| end > 0) {
            let segment = String::from_utf8_lossy(&text[std::mem::replace(&mut start, end)..end]);
            let is_blank = segment.trim().is_empty();
            if is_blank && follows_blank {
                boundaries.pop();
            } else {
                bytes.push(0xFE);
                bytes.extend(segment.trim().to_lowercase().bytes());
                bytes.push(0xFF);
            }
            boundaries.push((bytes.len(), end));
            follows_blank = is_blank;
        }
        Folded { bytes, boundaries }
    }
}
