//! Cuts a PHP file into coarse tokens, and leaves out blank space and comments.
//!
//! It must agree with PHP on where each string and comment starts and ends, and on little else.
//! PHP's own lexer would add a tenth to the cost of loading WordPress without OPcache.

use std::ops::Range;

use memchr::{memchr, memchr2, memchr3, memmem};
use wp_html::bytes::{has_word_at, skip_while};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// `<?php`, with the blank that follows it.
    OpenTag,
    /// `?>`, `<?=`, or text outside PHP's tags.
    NotCode,
    /// The `"` at either end of a string.
    Quote,
    /// A string, or its part between two `{$expressions}`.
    Text,
    /// `namespace`, `declare` or `__halt_compiler`, which change what the rest of a file means.
    Directive,
    Function,
    Use,
    OpenBrace,
    CloseBrace,
    Semicolon,
    /// Any other word, or one byte of punctuation.
    Other,
}

#[derive(Clone, Copy)]
pub struct Token {
    pub kind: Kind,
    start: u32,
    end: u32,
}

impl Token {
    pub fn range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A kind of string that can hold code.
#[derive(Clone, Copy)]
enum Enclosure<'a> {
    /// Between two of this byte.
    Quotes(u8),
    Heredoc {
        label: &'a [u8],
        has_code: bool,
    },
}

struct Lexer<'a> {
    source: &'a [u8],
    at: usize,
    tokens: Vec<Token>,
    /// The bracket that closes each open one, and the string that goes on after it.
    open: Vec<(u8, Option<Enclosure<'a>>)>,
}

/// `None` if a string, a comment or a bracket is not closed, or if the file may have a short open tag.
pub fn tokenize(source: &[u8]) -> Option<Vec<Token>> {
    u32::try_from(source.len()).ok()?;
    let tokens = Vec::with_capacity(source.len() / 6);
    let mut lexer = Lexer { source, at: 0, tokens, open: Vec::new() };
    lexer.outside_code()?;
    while lexer.at < source.len() {
        lexer.in_code()?;
    }
    lexer.open.is_empty().then_some(lexer.tokens)
}

pub fn is_word(byte: u8) -> bool {
    const TABLE: [bool; 256] = {
        let (mut table, mut byte) = ([true; 256], 0_u8);
        while byte < 0x80 {
            table[byte as usize] = byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\\');
            byte += 1;
        }
        table
    };
    TABLE[usize::from(byte)]
}

fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r')
}

impl<'a> Lexer<'a> {
    #[inline]
    fn take(&mut self, kind: Kind, end: usize) {
        self.tokens.push(Token { kind, start: self.at as u32, end: end as u32 });
        self.at = end;
    }

    fn outside_code(&mut self) -> Option<()> {
        let source = self.source;
        let tag = memmem::find(&source[self.at..], b"<?").map_or(source.len(), |it| self.at + it);
        if tag > self.at {
            self.take(Kind::NotCode, tag);
        }
        let is_long = has_word_at(source, tag, b"<?php");
        match source[tag..] {
            [] => {}
            [_, _, b'=', ..] => self.take(Kind::NotCode, tag + 3),
            [_, _, _, _, _, b'\r', b'\n', ..] if is_long => self.take(Kind::OpenTag, tag + 7),
            [_, _, _, _, _, blank, ..] if is_long && is_blank(blank) => {
                self.take(Kind::OpenTag, tag + 6)
            }
            [_, _, _, _, _] if is_long => self.take(Kind::OpenTag, tag + 5),
            _ => return None,
        }
        Some(())
    }

    #[inline]
    fn in_code(&mut self) -> Option<()> {
        let source = self.source;
        self.at = skip_while(source, self.at, is_blank);
        let (at, Some(&byte)) = (self.at, source.get(self.at)) else { return Some(()) };
        if is_word(byte) {
            return self.word();
        }
        let next = || source.get(at + 1).copied();
        match byte {
            b'$' => self.take(Kind::Other, skip_while(source, at + 1, is_word)),
            b';' => self.take(Kind::Semicolon, at + 1),
            b'(' => self.open(Kind::Other, b')', None),
            b'[' => self.open(Kind::Other, b']', None),
            b'{' => self.open(Kind::OpenBrace, b'}', None),
            b')' | b']' | b'}' => {
                let (_, enclosure) = self.open.pop().filter(|&(closer, _)| closer == byte)?;
                self.take(if byte == b'}' { Kind::CloseBrace } else { Kind::Other }, at + 1);
                if let Some(enclosure) = enclosure {
                    self.in_string(enclosure)?;
                }
            }
            b'\'' => self.take(Kind::Text, single_quotes_end(source, at + 1)?),
            b'"' | b'`' => {
                self.take(if byte == b'"' { Kind::Quote } else { Kind::Text }, at + 1);
                self.in_string(Enclosure::Quotes(byte))?;
            }
            b'/' if next() == Some(b'*') => self.at = block_comment_end(source, at + 2)?,
            b'/' if next() == Some(b'/') => self.at = line_comment_end(source, at),
            b'#' if next() != Some(b'[') => self.at = line_comment_end(source, at),
            b'?' if next() == Some(b'>') => {
                self.take(Kind::NotCode, at + 2);
                self.outside_code()?;
            }
            b'<' => match heredoc_start(source, at) {
                Some((end, heredoc)) => {
                    self.take(Kind::Text, end);
                    self.in_string(heredoc)?;
                }
                None => self.take(Kind::Other, at + 1),
            },
            ..b' ' | 0x7F => return None,
            _ => self.take(Kind::Other, at + 1),
        }
        Some(())
    }

    #[inline]
    fn open(&mut self, kind: Kind, closer: u8, enclosure: Option<Enclosure<'a>>) {
        self.open.push((closer, enclosure));
        self.take(kind, self.at + 1);
    }

    #[inline]
    fn word(&mut self) -> Option<()> {
        let (source, start) = (self.source, self.at);
        let mut end = skip_while(source, start, is_word);
        let is = |keyword: &[u8]| source[start..end].eq_ignore_ascii_case(keyword);
        let is_directive = || {
            let is_property = source[..start].trim_ascii_end().ends_with(b"->");
            !is_property && (is(b"namespace") || is(b"declare") || is(b"__halt_compiler"))
        };
        let kind = match (end - start, source[start].to_ascii_lowercase()) {
            (8, b'f') if is(b"function") => Kind::Function,
            (3, b'u') if is(b"use") => Kind::Use,
            (9, b'n') | (7, b'd') | (15, b'_') if is_directive() => Kind::Directive,
            (5, b'y') if is(b"yield") => {
                // To PHP this is one token, so the blank space in it is part of a fingerprint.
                let from = skip_while(source, end, is_blank);
                if skip_while(source, from, is_word) == from + 4
                    && has_word_at(source, from, b"from")
                {
                    end = from + 4;
                }
                Kind::Other
            }
            (2.., b'0') if is_bad_octal(source, start..end) => return None,
            _ => Kind::Other,
        };
        self.take(kind, end);
        Some(())
    }

    /// Reads up to the string's end, or into the next `{$expression}` or `${expression}`.
    fn in_string(&mut self, enclosure: Enclosure<'a>) -> Option<()> {
        let (source, mut at) = (self.source, self.at);
        let (stop, has_code) = match enclosure {
            Enclosure::Quotes(quote) => (quote, true),
            Enclosure::Heredoc { has_code, .. } => (b'\n', has_code),
        };
        loop {
            if let Enclosure::Heredoc { label, .. } = enclosure
                && let Some(end) = heredoc_end(source, at, label)
            {
                self.take(Kind::Text, end);
                return Some(());
            }
            at = skip_while(source, at, |byte| {
                byte != stop && !matches!(byte, b'\\' | b'{' | b'\r')
            });
            let is_escape =
                |byte: u8| has_code && (stop != b'\n' || !matches!(byte, b'\n' | b'\r'));
            match source[at..] {
                [] => return None,
                [b'\\', byte, ..] if is_escape(byte) => at += 2,
                [b'{', ..] if has_code && starts_expression(source, self.at, at) => {
                    self.take(Kind::Text, at);
                    self.open(Kind::OpenBrace, b'}', Some(enclosure));
                    return Some(());
                }
                [byte, ..] if byte == stop && stop != b'\n' => {
                    self.take(Kind::Text, at);
                    self.take(if stop == b'"' { Kind::Quote } else { Kind::Text }, at + 1);
                    return Some(());
                }
                _ => at += 1,
            }
        }
    }
}

/// For the `{` of `{$a}` and `${a}`, but not that of `\${a}`. The string's text begins at `start`.
fn starts_expression(source: &[u8], start: usize, brace: usize) -> bool {
    let is_unescaped =
        |before: &[u8]| before.iter().rev().take_while(|&&it| it == b'\\').count() % 2 == 0;
    source.get(brace + 1) == Some(&b'$')
        || source[start..brace].strip_suffix(b"$").is_some_and(is_unescaped)
}

fn single_quotes_end(source: &[u8], mut at: usize) -> Option<usize> {
    loop {
        at += memchr2(b'\'', b'\\', source.get(at..)?)? + 1;
        if source[at - 1] == b'\'' {
            return Some(at);
        }
        at += 1;
    }
}

fn block_comment_end(source: &[u8], text: usize) -> Option<usize> {
    let mut at = text + 1;
    loop {
        at += memchr(b'/', source.get(at..)?)? + 1;
        if source[at - 2] == b'*' {
            return Some(at);
        }
    }
}

/// A comment such as `// a ?> b` ends before the `?>`.
fn line_comment_end(source: &[u8], mut at: usize) -> usize {
    while let Some(found) = memchr3(b'\n', b'\r', b'?', &source[at..]) {
        at += found;
        if source[at] != b'?' || source.get(at + 1) == Some(&b'>') {
            return at;
        }
        at += 1;
    }
    source.len()
}

fn label_end(source: &[u8], at: usize) -> usize {
    skip_while(source, at, |byte| is_word(byte) && byte != b'\\')
}

/// The offset after `<<<LABEL` and its line break.
fn heredoc_start(source: &[u8], at: usize) -> Option<(usize, Enclosure<'_>)> {
    source[at..].starts_with(b"<<<").then_some(())?;
    let at = skip_while(source, at + 3, |byte| matches!(byte, b' ' | b'\t'));
    let quote =
        source.get(at..at + 1).filter(|it| matches!(it, [b'"' | b'\''])).unwrap_or_default();
    let label = &source[at + quote.len()..label_end(source, at + quote.len())];
    let rest = source[at + quote.len() + label.len()..].strip_prefix(quote)?;
    let is_start = !label.first()?.is_ascii_digit() && matches!(rest, [b'\n' | b'\r', ..]);
    let heredoc = Enclosure::Heredoc { label, has_code: quote != b"'" };
    is_start.then_some((source.len() - rest.len() + 1, heredoc))
}

/// The offset after the label, if a line starts at `at` and has that first.
fn heredoc_end(source: &[u8], at: usize, label: &[u8]) -> Option<usize> {
    matches!(source[at - 1], b'\n' | b'\r').then_some(())?;
    let start = skip_while(source, at, |byte| matches!(byte, b' ' | b'\t'));
    let end = label_end(source, start);
    (source[start..end] == *label).then_some(end)
}

/// `089` is no number, unlike `089.5`, `1.089` and `1e-089`.
fn is_bad_octal(source: &[u8], word: Range<usize>) -> bool {
    let is_in_float =
        matches!(source[word.start - 1], b'.' | b'+' | b'-') || source.get(word.end) == Some(&b'.');
    let digits = &source[word];
    !is_in_float
        && digits.iter().all(u8::is_ascii_digit)
        && digits.iter().any(|&digit| digit > b'7')
}
