//! `wp_encode_emoji()` and `wp_staticize_emoji()`.
//!
//! WordPress's lists of emoji are arguments. They have thousands of entries, and are read only
//! when a text has a character from one of the few blocks that those come from.

use std::borrow::Cow;
use std::io::Write;
use std::iter;
use std::ops::{Deref, Range};

use hashbrown::{HashMap, HashSet};

use super::replace::replace_all;
use super::smilies::{LITERAL_ELEMENTS, is_end_tag};
use crate::bytes::{among, contains, find, find_text, seek, seek_pair, skip_while, within};
use crate::deadline;
use crate::wordpress::content::editor::{Editor, revise};

/// Each emoji in WordPress's lists has such a character.
fn may_be_emoji(character: char) -> bool {
    matches!(
        u32::from(character),
        0x200D | 0x203C | 0x2049 | 0x20E3 | 0x2122..=0x2BFF | 0x3030 | 0x303D | 0x3297 | 0x3299
            | 0xE50A | 0xFE0F | 0x1F000..=0x1FFFF | 0xE0000..=0xE007F
    )
}

/// The characters that may be emoji, with their positions.
fn candidates(text: &[u8]) -> impl Iterator<Item = (usize, char)> {
    // Japanese, Chinese and Korean letters are passed over without a stop.
    let may_lead = |lane, ahead| {
        among(lane, &[0xE2])
            | within(lane, 0xEE, 0xF3)
            | among(lane, &[0xE3]) & among(ahead, &[0x80, 0x8A])
    };
    let mut from = 0;
    iter::from_fn(move || {
        loop {
            let at = seek_pair(text, from, 1, may_lead)?;
            from = at + 1;
            if let Some(character) = decode(&text[at..]).filter(|&found| may_be_emoji(found)) {
                return Some((at, character));
            }
        }
    })
}

/// The character of three or four bytes that a text starts with.
fn decode(text: &[u8]) -> Option<char> {
    let (&lead, rest) = text.split_first()?;
    let len = lead.leading_ones() as usize;
    let code = rest.get(..len - 1)?.iter().try_fold(u32::from(lead & 0x0F), |code, &byte| {
        (byte & 0xC0 == 0x80).then_some(code << 6 | u32::from(byte & 0x3F))
    })?;
    char::from_u32(code).filter(|character| character.len_utf8() == len)
}

/// The hexadecimal character references in a text.
fn references(text: &[u8]) -> impl Iterator<Item = (Range<usize>, char)> {
    let mut from = 0;
    iter::from_fn(move || {
        loop {
            let at = find_text(text, from, b"&#x")?;
            from = skip_while(text, at + 3, |byte| byte.is_ascii_hexdigit());
            let code = u32::from_str_radix(str::from_utf8(&text[at + 3..from]).ok()?, 16);
            if let (Some(b';'), Some(character)) =
                (text.get(from), code.ok().and_then(char::from_u32))
            {
                return Some((at..from + 1, character));
            }
        }
    })
}

/// Whether a text has at least the start of one.
pub fn has_hexadecimal_reference(text: &[u8]) -> bool {
    contains(text, b"&#x")
}

/// Writes a character as a reference if that is among `partials`.
pub fn encode_emoji<'a, I: Iterator<Item = &'a [u8]>>(
    text: &[u8],
    partials: impl Fn() -> I,
) -> Cow<'_, [u8]> {
    let mut editor = Editor::new(text);
    let mut known = HashMap::new();
    for (at, character) in candidates(text) {
        let reference = known.entry(character).or_insert_with(|| {
            let mut wanted = Vec::new();
            write!(wanted, "&#x{:x};", u32::from(character)).ok()?;
            // The last digits differ most often.
            let ending = wanted.last_chunk::<4>();
            partials().find(|partial| partial.last_chunk() == ending && *partial == wanted)
        });
        if let Some(reference) = reference {
            editor.replace(at..at + character.len_utf8(), reference);
        }
    }
    editor.finish()
}

/// Those of `entities`, which are sequences of references, that occur in a text.
pub fn emoji_in<'a>(text: &[u8], entities: impl Iterator<Item = &'a [u8]>) -> Vec<&'a [u8]> {
    if !references(text).any(|(_, character)| may_be_emoji(character)) {
        return Vec::new();
    }
    let mut runs: Vec<Range<usize>> = Vec::new();
    let mut seen = [false; 1024];
    for (reference, _) in references(text) {
        seen[hash_of_ending(&text[reference.clone()])] = true;
        match runs.last_mut() {
            Some(run) if run.end == reference.start => run.end = reference.end,
            _ => runs.push(reference),
        }
    }
    let runs: HashSet<&[u8]> = runs.into_iter().map(|run| &text[run]).collect();
    let runs = Vec::from_iter(runs).join(&b' ');
    entities.filter(|entity| seen[hash_of_ending(entity)] && contains(&runs, entity)).collect()
}

fn hash_of_ending(reference: &[u8]) -> usize {
    let ending = reference.last_chunk().map_or(0, |&ending| u32::from_le_bytes(ending));
    (ending.wrapping_mul(0x9E37_79B1) >> 22) as usize
}

/// What stands before and after an emoji's code in the address of its image.
pub struct Image<T> {
    pub folder: T,
    pub extension: T,
}

/// Replaces `emoji`, in their order, by images. `image` is asked once for each text and emoji in it.
pub fn staticize_emoji<'a, T: Deref<Target = [u8]>, E>(
    html: &'a [u8],
    emoji: &[&[u8]],
    image: impl Fn() -> Result<Image<T>, E>,
) -> Result<Cow<'a, [u8]>, E> {
    let mut editor = Editor::new(html);
    let (mut start, mut literal_element) = (0, None);
    loop {
        let tag = next_tag_on_one_line(html, start);
        let part = start..tag.as_ref().map_or(html.len(), |tag| tag.start);
        let mut text = Cow::Borrowed(&html[part.clone()]);
        if literal_element.is_none() && !text.starts_with(b"<") && contains(&text, b"&#x") {
            deadline::check();
            for emoji in emoji {
                if contains(&text, emoji) {
                    let tag = image_tag(emoji, &image()?);
                    revise(&mut text, |text| replace_all(text, emoji, &tag));
                }
            }
            editor.replace_by_edited(part, text);
        }
        let Some(tag) = tag else { break };
        start = tag.end;
        literal_element = match literal_element {
            None => {
                LITERAL_ELEMENTS.into_iter().find(|&name| html[tag.start + 1..tag.end - 1] == *name)
            }
            Some(name) => (!is_end_tag(&html[tag], name)).then_some(name),
        };
    }

    let mut html = editor.finish();
    revise(&mut html, |html| replace_all(html, b"&#xfe0f;", b""));
    Ok(html)
}

fn next_tag_on_one_line(html: &[u8], mut from: usize) -> Option<Range<usize>> {
    loop {
        let start = find(html, from, b'<')?;
        from = seek(html, start, |lane| among(lane, b">\n"))?;
        if html[from] == b'>' {
            return Some(start..from + 1);
        }
    }
}

fn image_tag<T: Deref<Target = [u8]>>(emoji: &[u8], image: &Image<T>) -> Vec<u8> {
    let codes: Vec<_> = references(emoji).map(|(at, _)| &emoji[at.start + 3..at.end - 1]).collect();
    let characters: String = references(emoji).map(|(_, character)| character).collect();
    let parts: [&[u8]; 7] = [
        b"<img src=\"",
        &image.folder,
        &codes.join(&b'-'),
        &image.extension,
        b"\" alt=\"",
        characters.as_bytes(),
        b"\" class=\"wp-smiley\" style=\"height: 1em; max-height: 1em;\" />",
    ];
    parts.concat()
}
