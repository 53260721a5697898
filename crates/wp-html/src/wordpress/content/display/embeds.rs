//! `WP_Embed::autoembed()`.

use super::spaces::is_space;
use crate::bytes::{contains, find_end, has_word_at, skip_while};

/// What stands for a newline inside a tag while WordPress looks for addresses.
const NEWLINE_MARKER: &[u8] = b"<!-- wp-line-break -->";

/// Whether no address has a line or a paragraph to itself, so that the content stays as it is.
pub fn has_nothing_to_embed(html: &[u8]) -> bool {
    let mut from = 0;
    while let Some(end) = find_end(html, from, b"://") {
        from = end;
        let mut starts = [&b"http://"[..], b"https://"].into_iter().filter_map(|scheme| {
            end.checked_sub(scheme.len()).filter(|&start| has_word_at(html, start, scheme))
        });
        if starts.any(|start| starts_line(&html[..start])) {
            from = skip_while(html, end, |byte| !is_space(byte) && !b"<>\"".contains(&byte));
            let next = skip_while(html, from, |byte| is_space(byte) && byte != b'\n');
            if matches!(html.get(next), None | Some(b'\n')) || has_word_at(html, next, b"</p>") {
                return false;
            }
        }
    }
    !contains(html, NEWLINE_MARKER)
}

/// Whether only white space lies between here and the start of a line or of a paragraph.
fn starts_line(before: &[u8]) -> bool {
    let last = before.iter().rfind(|&&byte| !is_space(byte) || byte == b'\n');
    matches!(last, None | Some(b'\n' | b'>'))
}
