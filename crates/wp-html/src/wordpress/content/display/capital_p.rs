//! `capital_P_dangit()`, outside titles.

use std::borrow::Cow;

use crate::bytes::{contains, find_text};
use crate::wordpress::content::editor::Editor;

const MISSPELLED: &[u8] = b"Wordpress";

/// Corrects the name after a space, an opening quote, a tag or a parenthesis.
pub fn capital_p<'a>(text: &'a [u8], opening_quote: &[u8]) -> Option<Cow<'a, [u8]>> {
    let mut editor = Editor::new(text);
    let mut from = 0;
    while let Some(at) = find_text(text, from, MISSPELLED) {
        // Such a quote could overlap the name, and then the order of the corrections counts.
        if opening_quote.first().is_some_and(u8::is_ascii_alphabetic)
            || contains(opening_quote, b"Word")
        {
            return None;
        }
        from = at + MISSPELLED.len();
        let leads: [&[u8]; 5] = [b" ", b">", b"(", b"&#8216;", opening_quote];
        if leads.iter().any(|lead| text[..at].ends_with(lead)) {
            editor.replace(at..from, b"WordPress");
        }
    }
    Some(editor.finish())
}
