//! `wp_kses_bad_protocol()`: takes schemes that are not allowed off the front of a URL.

use std::borrow::Cow;

use memchr::{memchr, memchr_iter, memmem};

use super::{Attempt, decline_if};
use crate::bytes::{among, any, has_word_at, skip_while, within};

/// A list of allowed schemes.
pub trait Protocols {
    /// Whether `test` holds for any of them.
    fn any_protocol(&self, test: impl Fn(&[u8]) -> bool) -> Attempt<bool>;
}

/// A URL that still changes after this many rounds becomes empty.
const ROUNDS: usize = 6;

pub fn strip_bad_protocols<'a>(
    url: &'a [u8],
    protocols: &impl Protocols,
) -> Attempt<Cow<'a, [u8]>> {
    if any(url, |lane| within(lane, 0, 0x1F) | among(lane, b"\\")) {
        let is_control = |byte: &u8| *byte < b' ' && !matches!(byte, b'\t' | b'\n' | b'\r');
        decline_if(url.iter().any(is_control) || memmem::find(url, b"\\0").is_some())?;
    }
    if url.starts_with(b"https://") && protocols.any_protocol(|it| it == b"https")?
        || url.starts_with(b"http://") && protocols.any_protocol(|it| it == b"http")?
    {
        return Ok(Cow::Borrowed(url));
    }
    decline_if(memchr_iter(b'&', url).any(|at| may_be_escaped_colon(url, at)))?;

    let mut url = Cow::Borrowed(url);
    for _ in 0..ROUNDS {
        match check_scheme(&url, protocols)? {
            Some(changed) => url = Cow::Owned(changed),
            None => return Ok(url),
        }
    }
    Ok(Cow::Owned(Vec::new()))
}

fn may_be_escaped_colon(url: &[u8], at: usize) -> bool {
    let has_number = |start: &[u8], digits| {
        has_word_at(url, at, start)
            && has_word_at(url, skip_while(url, at + start.len(), |byte| byte == b'0'), digits)
    };
    has_number(b"&#", b"58") || has_number(b"&#x", b"3a") || has_word_at(url, at, b"&colon;")
}

/// The URL with its first scheme tidied or taken off, unless that changes nothing.
fn check_scheme(url: &[u8], protocols: &impl Protocols) -> Attempt<Option<Vec<u8>>> {
    let Some(colon) = memchr(b':', url) else { return Ok(None) };
    let written = &url[..colon];
    if written.windows(2).any(|pair| pair == b"/?") {
        return Ok(None);
    }
    decline_if(written.contains(&b'\\') || written.windows(2).any(|pair| pair == b"&#"))?;
    let mut scheme = written.to_ascii_lowercase();
    scheme.retain(|byte| !byte.is_ascii_whitespace());

    let rest = url[colon + 1..].trim_ascii();
    if !protocols.any_protocol(|it| it.eq_ignore_ascii_case(&scheme))? {
        return Ok(Some(rest.to_vec()));
    }
    // What follows `feed:` is another URL, with rules of its own.
    decline_if(scheme == b"feed")?;
    let is_same = scheme == written && colon + 1 + rest.len() == url.len();
    Ok((!is_same).then(|| [&scheme[..], b":", rest].concat()))
}
