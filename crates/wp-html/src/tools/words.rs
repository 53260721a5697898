//! Counts words in any language.

use icu_segmenter::WordSegmenter;
use icu_segmenter::options::WordBreakInvariantOptions;

use super::encoding::into_text;
use super::{Error, inner_text};

/// How many of the segments between Unicode's word boundaries in [`inner_text`] hold a letter or
/// a digit. Scripts that are written without spaces are cut by dictionary.
pub fn word_count(html: &[u8], shortcodes: &[&[u8]]) -> Result<usize, Error> {
    let text = into_text(inner_text(html, shortcodes)?);
    let segmenter = WordSegmenter::new_dictionary(WordBreakInvariantOptions::default());
    let mut start = 0;
    let segments =
        segmenter.segment_str(&text).map(|end| &text[std::mem::replace(&mut start, end)..end]);
    Ok(segments.filter(|segment| segment.chars().any(char::is_alphanumeric)).count())
}
