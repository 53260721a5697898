//! Finds one token at a time, without allocating and without state.
//!
//! [`scan`] reads the token at an offset. Whether a start tag is followed by raw text depends
//! on the tree, so that is the caller's second step: [`raw_text`]. Input that arrives in
//! pieces is scanned again from the start of the unfinished token.

mod attributes;
mod markup;
mod raw_text;
mod tag_end;
#[cfg(test)]
mod tests;

pub use attributes::{Attribute, Attributes, has_self_closing_flag};
pub use raw_text::{RawText, holds_raw_text, raw_text};
pub use tag_end::{ends_name, tag_end};

use crate::bytes;
use crate::dialect::Dialect;
use crate::reference::{self, Context};
use crate::tag::Tag;
use crate::token::{Kind, Namespace, Span, TextClass, Token};

/// The token that starts at `at`, or `None` if the input ends there or inside it.
///
/// Text runs to the next markup or to the end of the input, a last `<` included.
#[inline]
pub fn scan(html: &[u8], at: usize, namespace: Namespace, dialect: &Dialect) -> Option<Token> {
    match scan_plain(html, at) {
        None => scan_unusual(html, at, namespace, dialect),
        token => token,
    }
}

/// As [`scan`], for most tokens: whole tags, and text that does not start with `<`.
#[inline(always)]
fn scan_plain(html: &[u8], at: usize) -> Option<Token> {
    if *html.get(at)? != b'<' { Some(scan_text(html, at)) } else { scan_tag(html, at) }
}

/// As [`scan`], for what is known to be text.
///
/// <https://html.spec.whatwg.org/multipage/parsing.html#data-state>
#[inline(always)]
pub fn scan_text(html: &[u8], at: usize) -> Token {
    Token::of_text(Span::new(at, markup_start(html, at + 1)))
}

/// As [`scan`], for a whole tag whose `<` is at `at`.
///
/// <https://html.spec.whatwg.org/multipage/parsing.html#tag-open-state>
/// <https://html.spec.whatwg.org/multipage/parsing.html#end-tag-open-state>
#[inline(always)]
pub fn scan_tag(html: &[u8], at: usize) -> Option<Token> {
    let is_closer = *html.get(at + 1)? == b'/';
    let name_at = at + 1 + usize::from(is_closer);
    if html.get(name_at)?.is_ascii_alphabetic() { tag(html, at, name_at, is_closer) } else { None }
}

/// As [`scan`], for the end tag of that name with nothing else in it. It may miss one near the end.
#[inline(always)]
pub fn scan_end_tag(html: &[u8], at: usize, tag: Tag) -> Option<Token> {
    let name = Span::new(at + 2, tag.end_of_name(html, at + 2)?);
    let (span, text) = (Span::new(at, name.end + 1), Span::default());
    let is_bare = html[at..].starts_with(b"</") && html[name.end] == b'>';
    is_bare.then_some(Token { kind: Kind::EndTag, tag, span, name, text })
}

/// As [`scan`], for a comment that starts with `<!--`.
#[inline(always)]
pub fn scan_comment(html: &[u8], at: usize) -> Option<Token> {
    if html.get(at..)?.starts_with(b"<!--") { markup::comment(html, at) } else { None }
}

#[inline(never)]
fn scan_unusual(html: &[u8], at: usize, namespace: Namespace, dialect: &Dialect) -> Option<Token> {
    match *html.get(at + 1..)? {
        [b'!', ..] => markup::declaration(html, at, namespace),
        [b'?', ..] => markup::instruction(html, at, dialect),
        [b'/', first, ..] if !first.is_ascii_alphabetic() => markup::nameless_end_tag(html, at),
        [second, ..] if !starts_markup(second) => Some(scan_text(html, at)),
        _ => None,
    }
}

#[inline(always)]
fn tag(html: &[u8], at: usize, name_at: usize, is_closer: bool) -> Option<Token> {
    // No name ends before `at + 2`. A search from there need not wait to learn where the name starts.
    let name = Span::new(name_at, tag_end::name_end(html, at + 2));
    Some(Token {
        kind: if is_closer { Kind::EndTag } else { Kind::StartTag },
        tag: Tag::at(html, name),
        span: Span::new(at, tag_end::tag_end(html, at, name.end)?),
        name,
        text: Span::default(),
    })
}

/// The first tag at or after `at` that is `wanted`. Without one, the offset at which the input
/// ends or an unfinished token starts. A tag that raw text follows has to be wanted.
#[inline]
pub fn find_tag(
    html: &[u8],
    mut at: usize,
    namespace: Namespace,
    dialect: &Dialect,
    wanted: impl Fn(&Token) -> bool,
) -> Result<Token, usize> {
    loop {
        bytes::read_ahead(html, at);
        at = match scan_plain(html, at) {
            Some(token) if token.is_tag() && wanted(&token) => return Ok(token),
            Some(token) => token.span.end,
            None => scan_unusual(html, at, namespace, dialect).ok_or(at)?.span.end,
        };
    }
}

/// Where the next token that is not text starts, or else the length.
#[inline(always)]
pub fn markup_start(html: &[u8], mut from: usize) -> usize {
    while let Some(at) = bytes::find(html, from, b'<') {
        if html.get(at + 1).is_some_and(|&next| starts_markup(next)) {
            return at;
        }
        from = at + 1;
    }
    html.len()
}

#[inline]
fn starts_markup(byte: u8) -> bool {
    byte.is_ascii_alphabetic() | (byte == b'/') | (byte == b'!') | (byte == b'?')
}

/// Splits a leading run of NUL or of blank space (references included) off a text token.
/// Returns the class of the first part, and where that part ends.
#[inline(always)]
pub fn classify_text(html: &[u8], text: Span, dialect: &Dialect) -> (TextClass, usize) {
    let within = &html[..text.end.min(html.len())];
    if within.get(text.start) == Some(&0) {
        return (TextClass::Nul, bytes::skip_while(within, text.start, |byte| byte == 0));
    }
    let mut at = bytes::skip_indentation(html, text.start).min(within.len());
    while within.get(at) == Some(&b'&') {
        match reference::read(&html[at..], Context::Text, dialect) {
            Some(found) if found.is_blank() => at = bytes::skip_blank(within, at + found.length),
            _ => break,
        }
    }
    if at > text.start { (TextClass::Blank, at) } else { (TextClass::Generic, text.end) }
}
