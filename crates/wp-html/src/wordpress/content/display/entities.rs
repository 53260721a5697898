//! `ent2ncr()`.

use std::borrow::Cow;
use std::ops::Deref;

use crate::bytes::{among, byte_at, seek, skip_while};
use crate::wordpress::content::editor::Editor;

/// Replaces each named reference, and each `|`, by what `number_of` gives for it.
pub fn entities_to_numbers<T: Deref<Target = [u8]>>(
    text: &[u8],
    number_of: impl Fn(&[u8]) -> Option<T>,
) -> Cow<'_, [u8]> {
    let mut editor = Editor::new(text);
    let mut end = 0;
    while let Some(at) = seek(text, end, |lane| among(lane, b"&|")) {
        end = at + 1;
        if text[at] == b'&' {
            end = skip_while(text, end, |byte| byte.is_ascii_alphanumeric());
            if byte_at(text, end) != b';' {
                continue;
            }
            end += 1;
        }
        if let Some(number) = number_of(&text[at..end]) {
            editor.replace(at..end, &number);
        }
    }
    editor.finish()
}
