//! `wp_trim_words()`, which here reads no further than the last word that it keeps.

use super::spaces::{is_space, may_be_trimmed};
use crate::bytes::{among, byte_at, find, find_end, find_text, has_word_at, seek};

/// What separates words.
const SEPARATORS: &[u8; 4] = b" \t\n\r";

/// The elements that go together with their content.
const CODE_ELEMENTS: [&[u8]; 2] = [b"script", b"style"];

/// Where the text that starts at `from` ends, and where the next text starts.
///
/// Declines markup that PHP's `strip_tags()` has rules of its own for.
fn next_text(html: &[u8], mut from: usize) -> Option<(usize, usize)> {
    loop {
        let Some(at) = find(html, from, b'<') else { return Some((html.len(), html.len())) };
        if !is_space(byte_at(html, at + 1)) {
            return Some((at, skip_markup(html, at)?));
        }
        from = at + 1;
    }
}

fn code_element_at(html: &[u8], at: usize) -> Option<&'static [u8]> {
    let may_be_one =
        byte_at(html, at + 1) | 0x20 == b's' && matches!(byte_at(html, at + 2) | 0x20, b'c' | b't');
    CODE_ELEMENTS.into_iter().find(|name| may_be_one && has_word_at(html, at + 1, name))
}

fn skip_markup(html: &[u8], at: usize) -> Option<usize> {
    if let Some(name) = code_element_at(html, at) {
        let mut from = find(html, at, b'>')?;
        loop {
            from = find_end(html, from, b"</")?;
            if has_word_at(html, from, name) && byte_at(html, from + name.len()) == b'>' {
                return Some(from + name.len() + 1);
            }
        }
    }
    match &html[at + 1..] {
        [b'!', b'-', b'-', ..] => skip_comment(html, at),
        [b'!' | b'?', ..] => None,
        _ => skip_tag(html, at),
    }
}

fn skip_comment(html: &[u8], at: usize) -> Option<usize> {
    let end = find_text(html, at + 2, b"-->")?;
    let mut from = at + 1;
    while let Some(inner) = find(&html[..end], from, b'<') {
        // Code is taken out first, and could take the end of the comment with it.
        if code_element_at(html, inner).is_some() {
            return None;
        }
        from = inner + 1;
    }
    Some(end + 3)
}

fn skip_tag(html: &[u8], mut at: usize) -> Option<usize> {
    let mut open_quote = None;
    loop {
        let Some(next) = seek(html, at + 1, |lane| among(lane, b"<>\"'")) else {
            return Some(html.len());
        };
        at = next;
        match (html[at], open_quote) {
            (b'<', _) => return None,
            (b'>', None) => return Some(at + 1),
            (quote, None) => open_quote = Some(quote),
            (byte, Some(quote)) if byte == quote => open_quote = None,
            _ => {}
        }
    }
}

/// At least one word more than `count`, if there are that many, with one space between them.
pub fn first_words(html: &[u8], count: usize) -> Option<Vec<u8>> {
    // A locale that counts characters gets nothing at all from invalid UTF-8.
    simdutf8::basic::from_utf8(html).ok()?;
    let mut words = Vec::with_capacity(html.len().min(1000));
    let (mut spaces, mut is_after_space) = (0, false);
    let mut from = 0;
    while from < html.len() {
        let (end, next) = next_text(html, from)?;
        for (index, word) in html[from..end].split(|byte| SEPARATORS.contains(byte)).enumerate() {
            is_after_space |= index > 0 && !words.is_empty();
            if word.iter().any(|&byte| may_be_trimmed(byte)) {
                return None;
            }
            if !word.is_empty() && std::mem::take(&mut is_after_space) {
                words.push(b' ');
                spaces += 1;
            }
            words.extend_from_slice(word);
            if spaces == count {
                return Some(words);
            }
        }
        from = next;
    }
    Some(words)
}

/// The first `count` words or characters of what [`first_words`] gave, unless that is all of it.
pub fn cut_words(words: &[u8], count: usize, by_characters: bool) -> Option<&[u8]> {
    let end = if by_characters {
        (0..words.len()).filter(|&at| words[at] & 0xC0 != 0x80).nth(count)
    } else {
        memchr::memchr_iter(b' ', words).nth(count.checked_sub(1)?)
    };
    Some(&words[..end?])
}
