//! `sanitize_html_class()`, `sanitize_key()` and `sanitize_text_field()`.

use std::borrow::Cow;

use super::{Attempt, Declined, decline_if};
use crate::bytes::{among, any, within};
use crate::wordpress::content::editor::{buffer, replace_all, revise};

fn is_name_byte(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-')
}

fn starts_with_octet(text: &[u8]) -> bool {
    matches!(text, [b'%', high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit())
}

fn is_key(text: &[u8]) -> bool {
    !any(text, |lane| !(within(lane, b'a', b'z') | within(lane, b'0', b'9') | among(lane, b"_-")))
}

/// Keeps letters, digits, hyphens and underscores, but not the digits of an octet such as `%20`.
pub fn sanitize_class(name: &[u8]) -> Cow<'_, [u8]> {
    if is_key(name) {
        return Cow::Borrowed(name);
    }
    let mut out = buffer(name.len());
    let mut at = 0;
    while let Some(byte) = name.get(at) {
        if is_name_byte(byte) {
            out.push(*byte);
        }
        at += if starts_with_octet(&name[at..]) { 3 } else { 1 };
    }
    Cow::Owned(out)
}

/// Keeps letters, in lower case, and digits, hyphens and underscores.
pub fn sanitize_key(key: &[u8]) -> Cow<'_, [u8]> {
    if is_key(key) {
        return Cow::Borrowed(key);
    }
    let mut out = buffer(key.len());
    out.extend(key.iter().map(u8::to_ascii_lowercase));
    out.retain(is_name_byte);
    Cow::Owned(out)
}

/// Each octet that goes can join its neighbours into another, as in `%%2020`. Real text has few kinds.
const MAX_ROUNDS: usize = 200;

/// Trims valid UTF-8, drops its octets and collapses its blank space. Text with tags is declined.
pub fn sanitize_text(text: &[u8]) -> Attempt<Cow<'_, [u8]>> {
    let has_rare_bytes = any(text, |lane| among(lane, b"<%") | within(lane, 0, 0x1F));
    if !has_rare_bytes
        && !matches!(text, [b' ', ..] | [.., b' '])
        && !text.windows(2).any(|it| it == b"  ")
    {
        return Ok(Cow::Borrowed(text));
    }
    decline_if(any(text, |lane| among(lane, b"<\0\x0B\x0C")))?;
    let mut out = buffer(text.len());
    for word in without_octets(text)?.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
    {
        out.extend_from_slice(word);
        out.push(b' ');
    }
    out.pop();
    Ok(Cow::Owned(out))
}

fn without_octets(text: &[u8]) -> Attempt<Cow<'_, [u8]>> {
    let mut text = Cow::Borrowed(text);
    for _ in 0..MAX_ROUNDS {
        let Some(at) = memchr::memchr_iter(b'%', &text).find(|&at| starts_with_octet(&text[at..]))
        else {
            return Ok(text);
        };
        revise(&mut text, |text| replace_all(text, &text[at..at + 3], b""));
    }
    Err(Declined)
}
