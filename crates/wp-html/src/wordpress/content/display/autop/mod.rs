//! `wpautop()`: paragraphs and line breaks from blank lines and newlines.
//!
//! WordPress rewrites the whole text some twenty times. Here the text is read once, into the few
//! tokens that those rewrites care about, and the rewrites are made on the tokens.

mod breaks;
mod lexer;
mod names;
mod rules;
mod token;

use self::token::{Kind, NEWLINE_MARKER, Token};
use super::output::{Buffer, Draft, Editor, replace_all};
use super::spaces::is_trimmed;

/// `adds_breaks` is WordPress's `$br`.
pub fn autop<B: Buffer>(text: &[u8], adds_breaks: bool) -> Option<B> {
    if text.iter().all(|&byte| is_trimmed(byte)) {
        return Some(B::with_capacity(0));
    }
    let (mut tokens, seen) = lexer::read(text, adds_breaks)?;
    rules::apply(&mut tokens, seen, adds_breaks, text)?;
    if !seen.has(Kind::Marker) {
        return Some(write(&tokens, text));
    }

    let written: Vec<u8> = write(&tokens, text);
    let mut html = Draft::new(&written);
    html.update(replace_all(&html, &[b" ", NEWLINE_MARKER, b" "].concat(), b"\n"));
    let mut editor = Editor::without_growth(&html);
    editor.replace_each(0..html.len(), NEWLINE_MARKER, b"\n");
    Some(editor.into_buffer())
}

fn write<B: Buffer>(tokens: &[Token], text: &[u8]) -> B {
    let mut html = B::with_capacity(text.len() + 2 * tokens.len() + 16);
    // Tokens that still follow each other as they did in the text are copied in one go.
    let mut run = 0..0;
    for token in tokens.iter().filter(|token| token.kind != Kind::Gone) {
        let (source, addition) = (token.source(), token.addition());
        if source.start == run.end {
            run.end = source.end;
        } else if !source.is_empty() {
            html.append(&text[run]);
            run = source;
        }
        if !addition.is_empty() {
            html.append(&text[run.clone()]);
            html.append(addition);
            run.start = run.end;
        }
    }
    html.append(&text[run]);
    html
}
