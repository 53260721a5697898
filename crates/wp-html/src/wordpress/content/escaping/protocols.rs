//! `wp_kses_bad_protocol()`: takes schemes that are not allowed off the front of a URL.

use std::borrow::Cow;

use memchr::{memchr_iter, memchr2_iter};

use super::{Attempt, Declined, decline_if, is_falsy};
use crate::bytes::{among, any, has_word_at, skip_while, within};
use crate::wordpress::content::editor::{Editor, then};

/// A list of allowed schemes.
pub trait Protocols {
    /// Whether `test` holds for any of them.
    fn any_protocol(&self, test: impl Fn(&[u8]) -> bool) -> Attempt<bool>;
}

/// A URL that still changes after this many rounds becomes empty.
const ROUNDS: usize = 6;

/// Another URL follows `feed:`, and so on. This many in a row leave nothing.
const FEEDS: usize = 3;

pub fn strip_bad_protocols<'a>(
    url: &'a [u8],
    protocols: &impl Protocols,
) -> Attempt<Cow<'a, [u8]>> {
    let mut url = without_nulls(url);
    if url.starts_with(b"https://") && protocols.any_protocol(|it| it == b"https")?
        || url.starts_with(b"http://") && protocols.any_protocol(|it| it == b"http")?
    {
        return Ok(url);
    }
    for _ in 0..ROUNDS {
        match check_scheme(&url, protocols, 1)? {
            Cow::Owned(changed) if changed != *url => url = Cow::Owned(changed),
            _ => return Ok(url),
        }
    }
    Ok(Cow::Owned(Vec::new()))
}

/// `wp_kses_no_null()`: drops control characters other than blank space, and then each `\0` or `\\00`.
pub fn without_nulls(text: &[u8]) -> Cow<'_, [u8]> {
    if !any(text, |lane| within(lane, 0, 0x1F) | among(lane, b"\\")) {
        return Cow::Borrowed(text);
    }
    let mut printable = text.to_vec();
    printable.retain(|byte| *byte >= b' ' || matches!(byte, b'\t' | b'\n' | b'\r'));
    let (mut out, mut at) = (Vec::with_capacity(printable.len()), 0);
    while at < printable.len() {
        let zeros = skip_while(&printable, at, |byte| byte == b'\\');
        let end =
            if zeros > at { skip_while(&printable, zeros, |byte| byte == b'0') } else { at + 1 };
        if zeros == at || end == zeros {
            out.extend_from_slice(&printable[at..end]);
        }
        at = end;
    }
    if out == text { Cow::Borrowed(text) } else { Cow::Owned(out) }
}

/// The URL with its first scheme tidied or taken off. `count` is 1 for the whole URL.
fn check_scheme<'a>(
    url: &'a [u8],
    protocols: &impl Protocols,
    count: usize,
) -> Attempt<Cow<'a, [u8]>> {
    then(with_escaped_colons_closed(url), |url| {
        let colon = memchr2_iter(b':', b'&', url).find_map(|at| Some((at, colon_end(url, at)?)));
        let Some((colon, end)) =
            colon.filter(|&(at, _)| !url[..at].windows(2).any(|it| it == b"/?"))
        else {
            return Ok(Cow::Borrowed(url));
        };
        let (scheme, mut rest) =
            (read_scheme(&url[..colon])?, Cow::Borrowed(url[end..].trim_ascii()));
        if !protocols.any_protocol(|it| it.eq_ignore_ascii_case(&scheme))? {
            return Ok(Cow::Owned(rest.into_owned()));
        }
        if scheme == b"feed" {
            rest = match count {
                FEEDS => Cow::Owned(Vec::new()),
                _ => then(rest, |rest| check_scheme(rest, protocols, count + 1))?,
            };
            if is_falsy(&rest) {
                return Ok(Cow::Owned(rest.into_owned()));
            }
        }
        Ok(Cow::Owned([&scheme[..], b":", &rest].concat()))
    })
}

/// The offset after the digits of `&#58` or `&#x3a`, and whether they are hexadecimal.
fn escaped_colon(url: &[u8], at: usize) -> Option<(usize, bool)> {
    let end_of = |start: &[u8], digits| {
        let at = has_word_at(url, at, start)
            .then(|| skip_while(url, at + start.len(), |it| it == b'0'))?;
        has_word_at(url, at, digits).then_some(at + 2)
    };
    end_of(b"&#", b"58").map(|end| (end, false)).or_else(|| Some((end_of(b"&#x", b"3a")?, true)))
}

/// Turns `a&#58b` into `a&#58;b`, as a browser reads it.
fn with_escaped_colons_closed(url: &[u8]) -> Cow<'_, [u8]> {
    let mut editor = Editor::new(url);
    for (end, is_hexadecimal) in memchr_iter(b'&', url).filter_map(|at| escaped_colon(url, at)) {
        let goes_on = |&byte: &u8| {
            byte == b';' || char::from(byte).is_digit(if is_hexadecimal { 16 } else { 10 })
        };
        if !url.get(end).is_some_and(goes_on) {
            editor.cut(end..end).push(b';');
        }
    }
    editor.finish()
}

/// The offset after the colon at `at`, however that is written.
fn colon_end(url: &[u8], at: usize) -> Option<usize> {
    match escaped_colon(url, at) {
        Some((end, _)) => (url.get(end) == Some(&b';')).then_some(end + 1),
        None if has_word_at(url, at, b"&colon;") => Some(at + "&colon;".len()),
        None => (url[at] == b':').then_some(at + 1),
    }
}

/// Reads `J&#65;va script` as `javascript`.
fn read_scheme(written: &[u8]) -> Attempt<Vec<u8>> {
    let decimal = decode_numbers(written, b"&#", 10)?;
    let mut scheme = decode_numbers(&decimal, b"&#x", 16)?.to_ascii_lowercase();
    scheme.retain(|byte| !byte.is_ascii_whitespace());
    Ok(then(Cow::Owned(scheme), |scheme| Ok::<_, Declined>(without_nulls(scheme)))?.into_owned())
}

fn decode_numbers<'a>(text: &'a [u8], start: &[u8], radix: u32) -> Attempt<Cow<'a, [u8]>> {
    let mut editor = Editor::new(text);
    let digit = |byte: u8| char::from(byte).to_digit(radix);
    for at in memchr_iter(b'&', text).filter(|&at| has_word_at(text, at, start)) {
        let end = skip_while(text, at + start.len(), |byte| digit(byte).is_some());
        if end > at + start.len() && text.get(end) == Some(&b';') {
            let digits = text[at + start.len()..end].iter().filter_map(|&byte| digit(byte));
            let number =
                digits.fold(0, |number: u32, it| number.saturating_mul(radix).saturating_add(it));
            // PHP's versions disagree on `chr()` of a greater number.
            decline_if(number > 0xFF)?;
            editor.cut(at..end + 1).push(number as u8);
        }
    }
    Ok(editor.finish())
}
