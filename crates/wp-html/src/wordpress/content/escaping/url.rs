//! `esc_url()` and `sanitize_url()`.

use std::borrow::Cow;

use memchr::memmem;
use wide::u8x16;

use super::entities::Entity;
use super::{Attempt, EntityNames, Protocols, decline_if, strip_bad_protocols};
use crate::bytes::{among, any, has_word_at, skip_run, skip_while, within};
use crate::wordpress::content::editor::{Editor, then};
use crate::wordpress::profile::Profile;

#[derive(Clone, Copy, Debug)]
pub struct UrlContext {
    /// Whether the result goes into HTML, so that ampersands and apostrophes are escaped.
    pub is_display: bool,
    /// Whether the caller's own list of protocols starts with `https`.
    pub lists_https_first: bool,
}

/// The cleaned URL, which is empty if it is refused.
pub fn escape_url<'a>(
    url: &'a [u8],
    context: UrlContext,
    names: &impl EntityNames,
    protocols: &impl Protocols,
    profile: &Profile,
) -> Attempt<Cow<'a, [u8]>> {
    let is_plain = !any(url, |lane| is_foreign(lane) | among(lane, b"%;&'[]"));
    let mut url = if is_plain { Cow::Borrowed(url) } else { clean(url)? };
    if url.is_empty() {
        return Ok(url);
    }
    if lacks_scheme(&url) {
        let is_https = context.lists_https_first && profile.may_default_to_https;
        url = Cow::Owned([if is_https { &b"https://"[..] } else { b"http://" }, &url].concat());
    }
    if context.is_display && !is_plain {
        url = then(url, |url| escape_for_display(url, names, profile))?;
    }
    if url[0] == b'/' {
        return Ok(url);
    }
    then(url, |url| {
        Ok(match strip_bad_protocols(url, protocols)? {
            Cow::Owned(changed) if !changed.eq_ignore_ascii_case(url) => Cow::Owned(Vec::new()),
            same => same,
        })
    })
}

/// Selects the bytes that cannot stay in a URL as they are.
#[inline]
fn is_foreign(lane: u8x16) -> u8x16 {
    within(lane, 0, b' ') | among(lane, b"\"<>\\^`{}\x7F")
}

/// Drops foreign bytes and encoded line breaks, encodes spaces, and mends a mistyped `://`.
fn clean(url: &[u8]) -> Attempt<Cow<'_, [u8]>> {
    // Square brackets are encoded outside of the host, which takes `parse_url()` to find.
    decline_if(any(url, |lane| among(lane, b"[]")))?;
    let mut url = drop_foreign_bytes(url)?;
    if url.windows(2).any(|pair| matches!(pair, b"%0" | b";/")) {
        let keeps_line_breaks = has_word_at(&url, 0, b"mailto:");
        let mut out = Vec::with_capacity(url.len());
        for &byte in url.iter() {
            out.push(byte);
            if !keeps_line_breaks && matches!(out[..], [.., b'%', b'0', b'a' | b'A' | b'd' | b'D'])
            {
                out.truncate(out.len() - 3);
            }
        }
        // WordPress raises a warning if nothing is left.
        decline_if(out.is_empty())?;
        let mut from = 0;
        while let Some(found) = memmem::find(&out[from..], b";//") {
            from += found;
            out[from] = b':';
        }
        url = Cow::Owned(out);
    }
    Ok(url)
}

fn drop_foreign_bytes(url: &[u8]) -> Attempt<Cow<'_, [u8]>> {
    let mut editor = Editor::new(url);
    let mut at = skip_while(url, 0, |byte| b" \t\n\r\0\x0B".contains(&byte));
    // PHP's versions disagree on whether a form feed is trimmed.
    decline_if(url.get(at) == Some(&0x0C))?;
    if at > 0 {
        editor.cut(0..at);
    }
    loop {
        at = skip_run(url, at, |lane| !is_foreign(lane));
        let Some(&byte) = url.get(at) else { return Ok(editor.finish()) };
        editor.replace(at..at + 1, if byte == b' ' { b"%20" } else { b"" });
        at += 1;
    }
}

/// Whether it starts with a host, and not with a scheme, a path or the name of a PHP file.
fn lacks_scheme(url: &[u8]) -> bool {
    let word_end = skip_while(url, 0, |byte| byte.is_ascii_alphanumeric() || byte == b'-');
    let is_php_file = || word_end > 0 && has_word_at(url, word_end, b".php");
    let has_colon = || url.get(word_end) == Some(&b':') || url.contains(&b':');
    !(matches!(url[0], b'/' | b'#' | b'?') || has_colon() || is_php_file())
}

fn escape_for_display<'a>(
    url: &'a [u8],
    names: &impl EntityNames,
    profile: &Profile,
) -> Attempt<Cow<'a, [u8]>> {
    let mut editor = Editor::new(url);
    let mut at = 0;
    loop {
        at = skip_run(url, at, |lane| !among(lane, b"&'"));
        let (entity, length) = match url.get(at) {
            None => return Ok(editor.finish()),
            Some(b'\'') => (Entity::Decimal(b"39"), 1),
            Some(_) => Entity::read(&url[at..], names, profile)?,
        };
        let part = at..at + length;
        match entity {
            Entity::Ampersand | Entity::Named(b"amp") => editor.replace(part, b"&#038;"),
            Entity::RefusedHexadecimal => editor.replace(part, b"&#038;#x"),
            _ if entity.is_spelled(&url[part.clone()]) => {}
            _ => entity.write(editor.cut(part)),
        }
        at += length;
    }
}
