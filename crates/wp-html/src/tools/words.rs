//! Counts words in any language.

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
