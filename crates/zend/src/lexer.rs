//! PHP's own lexer. Unlike `token_get_all()`, it is there without the tokenizer module.

use std::ffi::{c_char, c_int, c_void};
use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TokenKind {
    /// Blank space or a comment.
    Gap,
    /// `<?php`, with the blank that follows it.
    OpenTag,
    /// `?>`, `<?=`, or text outside PHP's tags.
    NotCode,
    /// A literal part of a heredoc, or of a string with variables in it.
    Text,
    /// `namespace`, `declare` or `__halt_compiler`, which change what the rest of a file means.
    Directive,
    Other,
}

#[derive(Clone)]
pub struct Token {
    pub kind: TokenKind,
    pub range: Range<usize>,
}

type Report = unsafe extern "C" fn(*mut c_void, c_int, usize);

unsafe extern "C" {
    fn zend_rs_lex(source: *const c_char, len: usize, report: Report, context: *mut c_void)
    -> bool;
}

/// The tokens of a PHP file, which cover all of it. `None` if the lexer finds it malformed.
/// This is for requests, not for start-up.
pub fn tokenize(source: &[u8]) -> Option<Vec<Token>> {
    let mut tokens = Vec::<Token>::new();
    // SAFETY: the source is copied, and the context is what `collect` takes it for.
    let is_sound = unsafe {
        zend_rs_lex(source.as_ptr().cast(), source.len(), collect, (&raw mut tokens).cast())
    };
    let end = tokens.last().map_or(0, |last| last.range.end);
    (is_sound && end == source.len()).then_some(tokens)
}

unsafe extern "C" fn collect(tokens: *mut c_void, kind: c_int, end: usize) {
    use TokenKind::*;
    // SAFETY: `tokenize` has passed its list, and does not use it until the lexer returns.
    let tokens = unsafe { &mut *tokens.cast::<Vec<Token>>() };
    let kind = *[Gap, OpenTag, NotCode, Text, Directive].get(kind as usize).unwrap_or(&Other);
    let start = tokens.last().map_or(0, |last| last.range.end);
    tokens.push(Token { kind, range: start..end.max(start) });
}
