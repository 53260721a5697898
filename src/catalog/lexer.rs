//! Cuts a PHP file into coarse tokens, and leaves out blank space and comments.
//!
//! It must agree with PHP on where each string and comment starts and ends, and on little else.
//! PHP's own lexer would add a tenth to the cost of loading WordPress without OPcache.

use std::ops::Range;

use memchr::{memchr, memchr3, memmem};
use wp_html::bytes::{among, has_word_at, seek, skip_while};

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
    /// Any other word, an arrow, or one byte of punctuation.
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

pub struct Tokens {
    /// Without the gaps between them.
    pub all: Vec<Token>,
    /// The positions of those that give the file its structure, which are about one in eight.
    pub outline: Vec<usize>,
}

struct Lexer<'a> {
    tokens: Tokens,
    /// The bracket that closes each open one.
    open: Vec<u8>,
    /// Each string that an `{$expression}` has interrupted, and how many brackets were open then.
    strings: Vec<(Enclosure<'a>, usize)>,
}

/// `None` if a string, a comment or a bracket is not closed, or if the file may have a short open tag.
pub fn tokenize(source: &[u8]) -> Option<Tokens> {
    u32::try_from(source.len()).ok()?;
    let tokens = Tokens { all: Vec::with_capacity(source.len() / 6), outline: Vec::new() };
    let mut lexer = Lexer { tokens, open: Vec::new(), strings: Vec::new() };
    let mut at = lexer.outside_code(source, 0)?;
    while let Some(&byte) = source.get(at) {
        at = if is_blank(byte) { at + 1 } else { lexer.in_code(source, at)? };
    }
    lexer.open.is_empty().then_some(lexer.tokens)
}

const IS_WORD: [bool; 256] = {
    let (mut table, mut byte) = ([true; 256], 0_u8);
    while byte < 0x80 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\\');
        byte += 1;
    }
    table
};

pub fn is_word(byte: u8) -> bool {
    IS_WORD[usize::from(byte)]
}

fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r')
}

/// Each method reads from an offset, and returns the one at which code goes on.
impl<'a> Lexer<'a> {
    #[inline]
    fn take(&mut self, kind: Kind, Range { start, end }: Range<usize>) -> usize {
        if !matches!(kind, Kind::Quote | Kind::Text | Kind::Other) {
            self.tokens.outline.push(self.tokens.all.len());
        }
        self.tokens.all.push(Token { kind, start: start as u32, end: end as u32 });
        end
    }

    fn outside_code(&mut self, source: &[u8], at: usize) -> Option<usize> {
        let tag = memmem::find(&source[at..], b"<?").map_or(source.len(), |it| at + it);
        if tag > at {
            self.take(Kind::NotCode, at..tag);
        }
        let is_long = has_word_at(source, tag, b"<?php");
        let (kind, length) = match source[tag..] {
            [] => return Some(tag),
            [_, _, b'=', ..] => (Kind::NotCode, 3),
            [_, _, _, _, _, b'\r', b'\n', ..] if is_long => (Kind::OpenTag, 7),
            [_, _, _, _, _, blank, ..] if is_long && is_blank(blank) => (Kind::OpenTag, 6),
            [_, _, _, _, _] if is_long => (Kind::OpenTag, 5),
            _ => return None,
        };
        Some(self.take(kind, tag..tag + length))
    }

    #[inline]
    fn in_code(&mut self, source: &'a [u8], at: usize) -> Option<usize> {
        let next = || source.get(at + 1).copied();
        let one = at..at + 1;
        Some(match source[at] {
            b'$' => self.take(Kind::Other, at..skip_while(source, at + 1, is_word)),
            b'-' | b'=' if next() == Some(b'>') => self.take(Kind::Other, at..at + 2),
            b';' => self.take(Kind::Semicolon, one),
            b'(' => self.open(Kind::Other, at, b')'),
            b'[' => self.open(Kind::Other, at, b']'),
            b'{' => self.open(Kind::OpenBrace, at, b'}'),
            byte @ (b')' | b']') => self.close(Kind::Other, at, byte)?,
            b'}' => {
                let end = self.close(Kind::CloseBrace, at, b'}')?;
                match self.strings.pop_if(|(_, depth)| *depth == self.open.len()) {
                    Some((string, _)) => self.in_string(source, end, string)?,
                    None => end,
                }
            }
            b'\'' => self.take(Kind::Text, at..single_quotes_end(source, at + 1)?),
            byte @ (b'"' | b'`') => {
                let end = self.take(if byte == b'"' { Kind::Quote } else { Kind::Text }, one);
                self.in_string(source, end, Enclosure::Quotes(byte))?
            }
            b'/' if next() == Some(b'*') => block_comment_end(source, at + 2)?,
            b'/' if next() == Some(b'/') => line_comment_end(source, at),
            b'#' if next() != Some(b'[') => line_comment_end(source, at),
            b'?' if next() == Some(b'>') => {
                let end = self.take(Kind::NotCode, at..at + 2);
                self.outside_code(source, end)?
            }
            b'<' => match heredoc_start(source, at) {
                Some((end, heredoc)) => {
                    self.take(Kind::Text, at..end);
                    self.in_string(source, end, heredoc)?
                }
                None => self.take(Kind::Other, one),
            },
            ..b' ' | 0x7F => return None,
            byte if is_word(byte) => self.word(source, at)?,
            _ => self.take(Kind::Other, one),
        })
    }

    #[inline]
    fn open(&mut self, kind: Kind, at: usize, closer: u8) -> usize {
        self.open.push(closer);
        self.take(kind, at..at + 1)
    }

    #[inline]
    fn close(&mut self, kind: Kind, at: usize, closer: u8) -> Option<usize> {
        (self.open.pop()? == closer).then(|| self.take(kind, at..at + 1))
    }

    #[inline]
    fn word(&mut self, source: &[u8], start: usize) -> Option<usize> {
        let mut end = skip_while(source, start + 1, is_word);
        let word = &source[start..end];
        let is = |keyword: &[u8]| word.eq_ignore_ascii_case(keyword);
        let kind = match (word.len(), word[0].to_ascii_lowercase()) {
            (8, b'f') if is(b"function") => Kind::Function,
            (3, b'u') if is(b"use") => Kind::Use,
            (9, b'n') | (7, b'd') | (15, b'_') if is_directive(&source[..start], word) => {
                Kind::Directive
            }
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
        Some(self.take(kind, start..end))
    }

    /// Reads up to the string's end, or into the next `{$expression}` or `${expression}`.
    fn in_string(&mut self, source: &[u8], start: usize, string: Enclosure<'a>) -> Option<usize> {
        let (stop, has_code) = match string {
            Enclosure::Quotes(quote) => (quote, true),
            Enclosure::Heredoc { has_code, .. } => (b'\n', has_code),
        };
        let mut at = start;
        loop {
            if let Enclosure::Heredoc { label, .. } = string
                && let Some(end) = heredoc_end(source, at, label)
            {
                return Some(self.take(Kind::Text, start..end));
            }
            at = seek(source, at, |lane| among(lane, &[stop, b'\\', b'{', b'\r']))?;
            let is_escape =
                |byte: u8| has_code && (stop != b'\n' || !matches!(byte, b'\n' | b'\r'));
            match source[at..] {
                [b'\\', byte, ..] if is_escape(byte) => at += 2,
                [b'{', ..] if has_code && starts_expression(source, start, at) => {
                    self.take(Kind::Text, start..at);
                    self.strings.push((string, self.open.len()));
                    return Some(self.open(Kind::OpenBrace, at, b'}'));
                }
                [byte, ..] if byte == stop && stop != b'\n' => {
                    self.take(Kind::Text, start..at);
                    let kind = if stop == b'"' { Kind::Quote } else { Kind::Text };
                    return Some(self.take(kind, at..at + 1));
                }
                _ => at += 1,
            }
        }
    }
}

/// `namespace` is one, unless it names a property, as in `$a->namespace`.
fn is_directive(before: &[u8], word: &[u8]) -> bool {
    let directives: [&[u8]; _] = [b"namespace", b"declare", b"__halt_compiler"];
    directives.iter().any(|it| word.eq_ignore_ascii_case(it))
        && !before.trim_ascii_end().ends_with(b"->")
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
        at = seek(source, at, |lane| among(lane, b"'\\"))? + 1;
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
