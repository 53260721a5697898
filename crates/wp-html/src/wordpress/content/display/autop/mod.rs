//! `wpautop()`: paragraphs and line breaks from blank lines and newlines.
//!
//! WordPress rewrites the whole text some twenty times. Here the text is read once, into the few
//! tokens that those rewrites care about, and the rewrites are made on the tokens.

mod breaks;
mod lexer;
mod names;
mod rules;
mod token;

use std::borrow::Cow;

use self::token::{Kind, NEWLINE_MARKER, Token};
use super::replace::replace_all;
use super::spaces::is_blank;
use crate::wordpress::content::editor::{buffer, revise};

/// `adds_breaks` is WordPress's `$br`.
pub fn autop(text: &[u8], adds_breaks: bool) -> Option<Vec<u8>> {
    if is_blank(text)? {
        return Some(Vec::new());
    }
    let (mut tokens, seen) = lexer::read(text, adds_breaks)?;
    rules::apply(&mut tokens, seen, adds_breaks, text)?;
    let mut html = Cow::Owned(write(tokens, text));
    if seen.has(Kind::Marker) {
        revise(&mut html, |html| replace_all(html, &[b" ", NEWLINE_MARKER, b" "].concat(), b"\n"));
        revise(&mut html, |html| replace_all(html, NEWLINE_MARKER, b"\n"));
    }
    Some(html.into_owned())
}

fn write(tokens: Vec<Token>, text: &[u8]) -> Vec<u8> {
    let mut html = buffer(text.len() + 3 * tokens.len());
    // Tokens that still follow each other as they did in the text are copied in one go.
    let mut run = 0..0;
    for token in tokens.iter().filter(|token| token.kind != Kind::Gone) {
        let (source, addition) = (token.source(), token.addition());
        if source.start == run.end {
            run.end = source.end;
        } else if !source.is_empty() {
            html.extend_from_slice(&text[run]);
            run = source;
        }
        if !addition.is_empty() {
            html.extend_from_slice(&text[run.clone()]);
            html.extend_from_slice(addition);
            run.start = run.end;
        }
    }
    html.extend_from_slice(&text[run]);
    html
}
