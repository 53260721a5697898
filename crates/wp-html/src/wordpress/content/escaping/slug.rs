//! `sanitize_title_with_dashes()`.

use std::borrow::Cow;

use super::{Attempt, Declined, decline_if};
use crate::bytes::{among, any, is_ascii, within};
use crate::wordpress::content::editor::{Editor, then};
use crate::wordpress::profile::Profile;

/// The title is cut to this many bytes, counted once it is percent-encoded.
const MAX_LENGTH: usize = 200;

/// The title has been through `strip_tags()`.
///
/// `lower_case` is asked only for text that is not ASCII, as the answer depends on PHP's version.
pub fn slug<'a>(
    title: &'a [u8],
    is_saved: bool,
    lower_case: impl FnOnce(&str) -> Attempt<Vec<u8>>,
    profile: &Profile,
) -> Attempt<Cow<'a, [u8]>> {
    if is_slug(title) {
        return Ok(Cow::Borrowed(title));
    }
    let mut text = drop_stray_percent_signs(title);
    if !is_ascii(&text) {
        let lower = lower_case(str::from_utf8(&text).or(Err(Declined))?)?;
        text = Cow::Owned(percent_encode(str::from_utf8(&lower).or(Err(Declined))?));
    }
    let mut text = Cow::Owned(text[..text.len().min(MAX_LENGTH)].to_ascii_lowercase());
    if is_saved {
        text = then(text, |text| Ok(replace_punctuation(text, profile)))?;
        // What a deletion joins, WordPress replaces or not by the order of its lists.
        decline_if(matches!(replace_punctuation(&text, profile), Cow::Owned(_)))?;
    }
    Ok(Cow::Owned(join_words(&text)))
}

fn is_slug(title: &[u8]) -> bool {
    let is_allowed =
        |lane| within(lane, b'a', b'z') | within(lane, b'0', b'9') | among(lane, b"_-");
    title.len() <= MAX_LENGTH
        && !any(title, |lane| !is_allowed(lane))
        && !matches!(title, [b'-', ..] | [.., b'-'])
        && !title.windows(2).any(|pair| pair == b"--")
}

/// WordPress hides each `%c3` as `---c3---` meanwhile, so text of that shape becomes an octet too.
fn drop_stray_percent_signs(title: &[u8]) -> Cow<'_, [u8]> {
    if !title.contains(&b'%') && !title.windows(3).any(|three| three == b"---") {
        return Cow::Borrowed(title);
    }
    let is_octet = |digits: [&u8; 2]| digits.into_iter().all(u8::is_ascii_hexdigit);
    let hidden = rewrite(title, |rest, out| match rest {
        [b'%', high, low, ..] if is_octet([high, low]) => {
            out.extend([b'-', b'-', b'-', *high, *low, b'-', b'-', b'-']);
            Some(3)
        }
        _ => (rest[0] == b'%').then_some(1),
    });
    Cow::Owned(rewrite(&hidden, |rest, out| match rest {
        [b'-', b'-', b'-', high, low, b'-', b'-', b'-', ..] if is_octet([high, low]) => {
            out.extend([b'%', *high, *low]);
            Some(8)
        }
        _ => None,
    }))
}

/// Copies `text`, except where `replace` writes something else and says how much that stands for.
fn rewrite(mut text: &[u8], replace: impl Fn(&[u8], &mut Vec<u8>) -> Option<usize>) -> Vec<u8> {
    let mut out = Vec::with_capacity(text.len());
    while let [first, rest @ ..] = text {
        match replace(text, &mut out) {
            Some(length) => text = &text[length..],
            None => {
                out.push(*first);
                text = rest;
            }
        }
    }
    out
}

/// Encodes what is not ASCII, for as many whole characters as fit.
fn percent_encode(text: &str) -> Vec<u8> {
    let digit = |value: u8| b"0123456789abcdef"[usize::from(value)];
    let mut out = Vec::with_capacity(MAX_LENGTH);
    for character in text.chars() {
        let length = if character.is_ascii() { 1 } else { 3 * character.len_utf8() };
        if out.len() + length > MAX_LENGTH {
            break;
        }
        for byte in character.encode_utf8(&mut [0; 4]).bytes() {
            match byte {
                ..0x80 => out.push(byte),
                _ => out.extend([b'%', digit(byte >> 4), digit(byte & 15)]),
            }
        }
    }
    out
}

fn replace_punctuation<'a>(text: &'a [u8], profile: &Profile) -> Cow<'a, [u8]> {
    let mut editor = Editor::new(text);
    for at in memchr::memchr3_iter(b'%', b'&', b'/', text) {
        let rest = &text[at..];
        let found = match rest[0] {
            b'/' => Some((1, "-")),
            b'&' => dash_reference(rest, profile).map(|length| (length, "-")),
            _ => encoded_character(rest)
                .and_then(|it| Some((3 * it.len_utf8(), replacement(it, profile)?))),
        };
        if let Some((length, replacement)) = found {
            editor.replace(at..at + length, replacement.as_bytes());
        }
    }
    editor.finish()
}

/// The length of the reference to a dash or a non-breaking space that `text` starts with.
fn dash_reference(text: &[u8], profile: &Profile) -> Option<usize> {
    ["&nbsp;", "&#160;", "&ndash;", "&#8211;", "&mdash;", "&#8212;"]
        .into_iter()
        .chain(profile.converts_non_breaking_hyphen.then_some("&#8209;"))
        .find(|reference| text.starts_with(reference.as_bytes()))
        .map(str::len)
}

/// The character of two or three percent-encoded bytes that `text` starts with.
fn encoded_character(text: &[u8]) -> Option<char> {
    let octet = |index: usize| {
        let [b'%', high, low] = *text.get(3 * index..3 * index + 3)? else { return None };
        u8::try_from(char::from(high).to_digit(16)? << 4 | char::from(low).to_digit(16)?).ok()
    };
    let bytes = match octet(0)? {
        first @ 0xC0..0xE0 => &[first, octet(1)?][..],
        first @ 0xE0..0xF0 => &[first, octet(1)?, octet(2)?],
        _ => return None,
    };
    str::from_utf8(bytes).ok()?.chars().next()
}

fn replacement(character: char, profile: &Profile) -> Option<&'static str> {
    match character {
        '\u{2011}' if profile.converts_non_breaking_hyphen => Some("-"),
        '–' | '—' => Some("-"),
        // Spaces and separators.
        '\u{A0}' | '\u{2000}'..='\u{200A}' | '\u{2028}' | '\u{2029}' | '\u{202F}' => Some("-"),
        '×' => Some("x"),
        '¡' | '¿' | '«' | '»' | '‹' | '›' | '‘'..='‟' | '•' | '©' | '®' | '°' | '…' | '™' => {
            Some("")
        }
        // Accents.
        '´' | 'ˊ' | '\u{300}' | '\u{301}' | '\u{304}' | '\u{30C}' | '\u{341}' => Some(""),
        // Characters that are not seen.
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' => Some(""),
        '\u{FEFF}' | '\u{FFFC}' => Some(""),
        _ => None,
    }
}

/// Drops references and punctuation, and puts one hyphen between words.
fn join_words(mut text: &[u8]) -> Vec<u8> {
    let mut out = Vec::with_capacity(text.len());
    while let [byte, rest @ ..] = text {
        text = rest;
        match byte {
            b'a'..=b'z' | b'0'..=b'9' | b'%' | b'_' => out.push(*byte),
            b' ' | b'.' | b'-' if out.last().is_some_and(|&last| last != b'-') => out.push(b'-'),
            b'&' => {
                let line = rest.iter().take_while(|&&byte| byte != b'\n');
                if let Some(length) = line.skip(1).position(|&byte| byte == b';') {
                    text = &rest[length + 2..];
                }
            }
            _ => {}
        }
    }
    out.pop_if(|last| *last == b'-');
    out
}
