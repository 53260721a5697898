//! A PHP file as tokens: its fingerprint, and the functions in it.

use std::ops::Range;

use xxhash_rust::xxh3::xxh3_128;
use zend::{Token, TokenKind};

use super::Fingerprint;
use super::functions::{DECLARED, Declared, FUNCTIONS};

pub struct Code<'a> {
    source: &'a [u8],
    /// Without the gaps between them.
    tokens: Vec<Token>,
}

/// Where a function or method is declared, in tokens.
struct Declaration<'a> {
    name: &'a [u8],
    whole: Range<usize>,
    /// What is between the braces.
    body: Range<usize>,
}

impl<'a> Code<'a> {
    /// `None` if PHP's lexer finds the source malformed.
    pub fn new(source: &'a [u8]) -> Option<Code<'a>> {
        let mut tokens = zend::tokenize(source)?;
        let is_open_comment = |last: &Token| {
            let text = source[last.range.clone()].strip_prefix(b"/*");
            last.kind == TokenKind::Gap && text.is_some_and(|text| !text.ends_with(b"*/"))
        };
        let is_open_text =
            |last: &Token| last.kind == TokenKind::Text || &source[last.range.clone()] == b"\"";
        if tokens.last().is_some_and(|last| is_open_comment(last) || is_open_text(last)) {
            return None;
        }
        tokens.retain(|token| token.kind != TokenKind::Gap);
        Some(Code { source, tokens })
    }

    /// A token's text, unless it is within a string or lies outside the code.
    fn word(&self, at: usize) -> &'a [u8] {
        match self.tokens.get(at) {
            Some(Token { kind: TokenKind::Other, range }) => &self.source[range.clone()],
            _ => b"",
        }
    }

    /// The offsets from after the first open tag to after the last token.
    pub fn extent(&self) -> Option<Range<usize>> {
        let open_tag = self.tokens.iter().find(|token| token.kind == TokenKind::OpenTag)?;
        Some(open_tag.range.end..self.tokens.last()?.range.end)
    }

    /// `None` unless the file is plain code from its first byte to its last. Only such a file
    /// can be wrapped in other code.
    pub fn fingerprint(&self) -> Option<Fingerprint> {
        let (first, rest) = self.tokens.split_first()?;
        let is_code = |token: &Token| matches!(token.kind, TokenKind::Text | TokenKind::Other);
        (first.kind == TokenKind::OpenTag && rest.iter().all(is_code))
            .then(|| xxh3_128(&self.bare(rest)))
    }

    /// All that follows the open tag, without a line break between tokens.
    pub fn on_one_line(&self) -> Vec<u8> {
        self.bare(self.tokens.get(1..).unwrap_or_default())
    }

    /// The tokens, with a space only where two would otherwise become one. A string counts as it
    /// is written, with any blank space in its `{$expressions}`.
    fn bare(&self, tokens: &[Token]) -> Vec<u8> {
        let mut code = Vec::new();
        let (mut end, mut is_in_quotes) = (0, false);
        for Token { kind, range } in tokens {
            let text = &self.source[range.clone()];
            if is_in_quotes {
                code.extend_from_slice(&self.source[end..range.start]);
            } else if let (Some(&left), Some(&right)) = (code.last(), text.first())
                && range.start > end
                && would_fuse(left, right)
            {
                code.push(b' ');
            }
            match (kind, text) {
                // A cast is one token, blank space included.
                (TokenKind::Other, [b'(', _, ..]) => {
                    code.extend(text.iter().filter(|byte| !byte.is_ascii_whitespace()));
                }
                _ => code.extend_from_slice(text),
            }
            end = range.end;
            is_in_quotes ^=
                *kind == TokenKind::Other && matches!(text, [b'"'] | [b'b' | b'B', b'"']);
        }
        code
    }

    /// The named functions and methods that have a body.
    ///
    /// There are none in a file with a namespace, an import or a `declare`, as there a
    /// function's own tokens do not tell what it does.
    fn declarations(&self) -> Vec<Declaration<'a>> {
        let mut found = Vec::new();
        // For each open brace: where it is, and the function whose body it opens.
        let mut braces = Vec::new();
        let mut header = None;
        for (at, token) in self.tokens.iter().enumerate() {
            let word = self.word(at);
            let is_import =
                braces.is_empty() && word.eq_ignore_ascii_case(b"use") && self.word(at + 1) != b"(";
            if token.kind == TokenKind::Directive || is_import {
                return Vec::new();
            }
            match word {
                b"{" | b"${" => braces.push((at, header.take())),
                b"}" => {
                    if let Some((brace, Some((start, name)))) = braces.pop() {
                        found.push(Declaration { name, whole: start..at + 1, body: brace + 1..at });
                    }
                }
                b";" => header = None,
                _ if word.eq_ignore_ascii_case(b"function") => {
                    let name = at + 1 + usize::from(self.word(at + 1) == b"&");
                    header = (self.word(name + 1) == b"(").then(|| (at, self.word(name)));
                }
                _ => {}
            }
        }
        found
    }

    /// The catalog's parts that this declares, if it is the file of that name. Each comes with
    /// its fingerprint and the offsets for its guard, if it has one.
    ///
    /// A function has several declarations where the file chooses between them, and all of them
    /// count. One that has no place for its guard is left out, and so is unknown.
    pub fn parts_in(&self, file: &[u8]) -> Vec<(usize, Fingerprint, Vec<usize>)> {
        let declarations = self.declarations();
        let find = |(position, part): (usize, &Declared)| {
            let is_it =
                |it: &&Declaration| it.name.eq_ignore_ascii_case(part.own_name().as_bytes());
            let own = || declarations.iter().filter(is_it);
            own().next()?;
            let code: Vec<_> =
                own().flat_map(|it| self.bare(&self.tokens[it.whole.clone()])).collect();
            let offsets = match FUNCTIONS.get(position) {
                Some(entry) => {
                    own().map(|it| self.offset_in(it, entry.before)).collect::<Option<_>>()?
                }
                None => Vec::new(),
            };
            Some((position, xxh3_128(&code), offsets))
        };
        let here = DECLARED.iter().enumerate().filter(|(_, part)| part.file.as_bytes() == file);
        here.filter_map(find).collect()
    }

    /// The offset after the opening brace or, given tokens with spaces between them, that of the
    /// first statement that starts with those.
    fn offset_in(&self, declaration: &Declaration, before: Option<&str>) -> Option<usize> {
        let Some(before) = before else {
            return Some(self.tokens[declaration.body.start - 1].range.end);
        };
        let text = |at: usize| self.tokens.get(at).map(|it| &self.source[it.range.clone()]);
        let starts_here = |&start: &usize| {
            matches!(self.word(start - 1), b"{" | b"}" | b";")
                && before
                    .split(' ')
                    .zip(start..)
                    .all(|(word, at)| text(at) == Some(word.as_bytes()))
        };
        declaration.body.clone().find(starts_here).map(|at| self.tokens[at].range.start)
    }
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | b'\\' | 0x80..)
}

/// Whether these bytes could become one token without the space between them.
fn would_fuse(left: u8, right: u8) -> bool {
    match [left, right] {
        [b'0'..=b'9', b'.'] | [b'.', b'0'..=b'9'] => true,
        [b'-' | b'=' | b'?' | b'<' | b'|', b'>'] | [b'/', b'*'] | [b'?', b'-'] | [b'<', b'?'] => {
            true
        }
        [_, b'='] => b"+-*/.%&|^<>=!?".contains(&left),
        _ if left == right && b"+-*/.&|<>:?".contains(&left) => true,
        _ => is_word(left) && is_word(right),
    }
}
