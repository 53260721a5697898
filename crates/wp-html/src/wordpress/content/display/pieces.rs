//! `wp_replace_in_html_tags()`. Like `wp_html_split()`, it takes any `<` for the start of markup.

use std::borrow::Cow;
use std::ops::Range;

use super::replace::occurrences;
use crate::bytes::{find, find_end, find_text};
use crate::wordpress::content::editor::Editor;

/// Where the tag, comment or CDATA section that starts at `at` ends, if it does.
#[inline]
pub fn markup_end(html: &[u8], at: usize) -> Option<usize> {
    match &html[at + 1..] {
        // The dashes that open a comment may also close it.
        [b'!', b'-', b'-', ..] => find_end(html, at + 2, b"-->"),
        [b'!', rest @ ..] if rest.starts_with(b"[CDATA[") => find_end(html, at + 9, b"]]>"),
        _ => find(html, at + 1, b'>').map(|close| close + 1),
    }
}

#[inline]
fn next_markup(html: &[u8], from: usize) -> Option<Range<usize>> {
    let start = find(html, from, b'<')?;
    Some(start..markup_end(html, start).unwrap_or(html.len()))
}

/// Replaces `needle` in markup, and leaves it in text.
pub fn replace_in_tags<'a>(html: &'a [u8], needle: &[u8], replacement: &[u8]) -> Cow<'a, [u8]> {
    let mut editor = Editor::new(html);
    let (mut from, mut next_needle) = (0, find_text(html, 0, needle));
    while let Some(found) = next_needle
        && let Some(markup) = next_markup(html, from)
    {
        from = markup.end;
        if found < markup.end {
            for found in occurrences(&html[..markup.end], markup.start, needle) {
                editor.replace(found, replacement);
            }
            next_needle = find_text(html, from, needle);
        }
    }
    editor.finish()
}
