//! `esc_html()` and `esc_attr()`, for valid UTF-8.

use std::borrow::Cow;

use wide::u8x16;

use super::entities::Entity;
use super::{Attempt, EntityNames, html4};
use crate::bytes::{among, any, skip_run, within};
use crate::wordpress::content::editor::Editor;
use crate::wordpress::profile::Profile;

#[inline]
pub fn has_special_characters(text: &[u8]) -> bool {
    any(text, is_special)
}

/// Most text is, and this tells so in one pass.
#[inline]
pub fn is_plain_ascii(text: &[u8]) -> bool {
    !any(text, |lane| is_special(lane) | within(lane, 0x80, 0xFF))
}

#[inline]
fn is_special(lane: u8x16) -> u8x16 {
    among(lane, b"&<>\"'")
}

/// Escapes the five special characters, except where an ampersand starts an accepted reference.
pub fn escape_html<'a>(
    text: &'a [u8],
    names: &impl EntityNames,
    profile: &Profile,
) -> Attempt<Cow<'a, [u8]>> {
    let mut editor = Editor::new(text);
    let mut at = 0;
    loop {
        at = skip_run(text, at, |lane| !is_special(lane));
        let replacement: &[u8] = match text.get(at) {
            None => return Ok(editor.finish()),
            Some(b'<') => b"&lt;",
            Some(b'>') => b"&gt;",
            Some(b'"') => b"&quot;",
            Some(b'\'') => b"&#039;",
            Some(_) => match Entity::read(&text[at..], names, profile)? {
                (Entity::Named(name), _) if !html4::has_entity(name) => b"&amp;",
                (entity, length) => {
                    if !entity.is_spelled(&text[at..at + length]) {
                        entity.write(editor.cut(at..at + length));
                    }
                    at += length;
                    continue;
                }
            },
        };
        editor.cut(at..at + 1).extend_from_slice(replacement);
        at += 1;
    }
}
