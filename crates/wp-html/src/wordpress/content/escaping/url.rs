//! `esc_url()` and `sanitize_url()`.

use std::borrow::Cow;

use wide::u8x16;

use super::entities::Entity;
use super::{Attempt, EntityNames, decline_if};
use crate::bytes::{among, any, has_word_at, skip_run, skip_while, within};
use crate::wordpress::content::editor::{Editor, replace_all, revise, then};
use crate::wordpress::profile::Profile;

/// What `esc_url()` asks of the site that it runs on.
pub trait UrlSite: EntityNames {
    /// The URL's start up to its path, such as `http://[::1]:80`, as `parse_url()` finds that.
    fn origin(&self, url: &[u8]) -> Attempt<Vec<u8>>;

    /// `wp_kses_bad_protocol()`. This is the last step, so it may run a filter.
    fn strip_bad_protocols<'a>(&self, url: &'a [u8]) -> Attempt<Cow<'a, [u8]>>;
}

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
    site: &impl UrlSite,
    profile: &Profile,
) -> Attempt<Cow<'a, [u8]>> {
    let is_plain = !any(url, |lane| is_foreign(lane) | among(lane, b"%;&'[]"));
    let mut url = if is_plain { Cow::Borrowed(url) } else { drop_foreign_bytes(url)? };
    if url.is_empty() {
        return Ok(url);
    }
    if !is_plain {
        revise(&mut url, mend);
    }
    if lacks_scheme(&url) {
        let is_https = context.lists_https_first && profile.may_default_to_https;
        url = Cow::Owned([if is_https { &b"https://"[..] } else { b"http://" }, &url].concat());
    }
    if context.is_display && !is_plain {
        url = then(url, |url| escape_for_display(url, site, profile))?;
    }
    if !is_plain && any(&url, |lane| among(lane, b"[]")) {
        url = then(url, |url| Ok(encode_brackets(url, &site.origin(url)?)))?;
    }
    if url[0] == b'/' {
        return Ok(url);
    }
    then(url, |url| {
        Ok(match site.strip_bad_protocols(url)? {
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

/// Drops encoded line breaks, even the one that `%0%0aa` then shows, and mends `http;//`.
fn mend(url: &[u8]) -> Cow<'_, [u8]> {
    if !url.windows(2).any(|pair| matches!(pair, b"%0" | b";/")) {
        return Cow::Borrowed(url);
    }
    let keeps_line_breaks = has_word_at(url, 0, b"mailto:");
    let mut out = Vec::with_capacity(url.len());
    for &byte in url {
        out.push(byte);
        if !keeps_line_breaks && matches!(out[..], [.., b'%', b'0', b'a' | b'A' | b'd' | b'D']) {
            out.truncate(out.len() - 3);
        }
    }
    Cow::Owned(replace_all(&out, b";//", b"://").into_owned())
}

/// Turns `http://[::1]/?a[]` into `http://[::1]/?a%5B%5D`. If the origin comes twice, nothing changes.
fn encode_brackets<'a>(url: &'a [u8], origin: &[u8]) -> Cow<'a, [u8]> {
    let rest = replace_all(url, origin, b"");
    replace_all(url, &rest, &replace_all(&replace_all(&rest, b"[", b"%5B"), b"]", b"%5D"))
}

/// It also encodes spaces.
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
    !(matches!(url, [b'/' | b'#' | b'?', ..]) || has_colon() || is_php_file())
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
