//! Counts and finds words in any language.

use std::ops::Range;

use wp_html_words::{Segmenter, Words, full_segmenter};

use super::{Error, inner_text_except};
use crate::selector::Selector;

/// Counting allocates nothing, so it has to look at the time limit itself.
const WORDS_PER_CHECK: usize = 1 << 16;

/// How many words [`inner_text_except`] gives.
pub fn word_count(
    html: &[u8],
    shortcodes: &[&[u8]],
    except: Option<&Selector>,
) -> Result<usize, Error> {
    word_count_with(html, shortcodes, except, |_| Ok(full_segmenter()))
}

/// Like [`word_count`], for a caller that loads dictionaries itself. The segmenter must have those
/// that [`wp_html_words::Dictionary::needed_for`] names for the text.
pub fn word_count_with<'a>(
    html: &[u8],
    shortcodes: &[&[u8]],
    except: Option<&Selector>,
    segmenter_for: impl FnOnce(&str) -> Result<Segmenter<'a>, Error>,
) -> Result<usize, Error> {
    let text = inner_text_except(html, shortcodes, except)?;
    let text = simdutf8::basic::from_utf8(&text).expect("inner text is UTF-8");
    let (mut words, mut count) = (Words::new(text, segmenter_for(text)?), 0);
    while let more @ 1.. = words.by_ref().take(WORDS_PER_CHECK).count() {
        count += more;
        crate::deadline::check();
    }
    Ok(count)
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
        let (mut bytes, mut boundaries, mut start) = (Vec::new(), vec![(0, 0)], 0);
        let mut follows_blank = false;
        for end in full_segmenter().segment_utf8(text).filter(|&end| end > 0) {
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
