//! A PHP file as tokens: its fingerprint, and the functions in it.

use std::ops::Range;

use xxhash_rust::xxh3::xxh3_128;

use super::Fingerprint;
use super::functions::{DECLARED, Declared, FUNCTIONS};
use super::lexer::{self, Kind, Token, Tokens};

pub struct Code<'a> {
    source: &'a [u8],
    tokens: Vec<Token>,
    outline: Vec<usize>,
}

/// Where a function or method is declared, in tokens.
struct Declaration<'a> {
    name: &'a [u8],
    whole: Range<usize>,
    /// What is between the braces.
    body: Range<usize>,
}

impl<'a> Code<'a> {
    /// `None` if the source is malformed.
    pub fn new(source: &'a [u8]) -> Option<Code<'a>> {
        let Tokens { all: tokens, outline } = lexer::tokenize(source)?;
        Some(Code { source, tokens, outline })
    }

    /// A token's text, or nothing past the end.
    fn text(&self, at: usize) -> &'a [u8] {
        self.tokens.get(at).map_or(b"", |token| &self.source[token.range()])
    }

    /// The offsets from after the first open tag to after the last token.
    pub fn extent(&self) -> Option<Range<usize>> {
        let open_tag = self.tokens.iter().find(|token| token.kind == Kind::OpenTag)?;
        Some(open_tag.range().end..self.tokens.last()?.range().end)
    }

    /// `None` unless the file is plain code from its first byte to its last. Only such a file
    /// can be wrapped in other code.
    pub fn fingerprint(&self) -> Option<Fingerprint> {
        let (first, rest) = self.tokens.split_first()?;
        let is_code = |&at: &usize| {
            !matches!(self.tokens[at].kind, Kind::OpenTag | Kind::NotCode | Kind::Directive)
        };
        (first.kind == Kind::OpenTag && self.outline[1..].iter().all(is_code))
            .then(|| xxh3_128(&self.bare(rest)))
    }

    /// All that follows the open tag, without a line break between tokens.
    pub fn on_one_line(&self) -> Vec<u8> {
        self.bare(self.tokens.get(1..).unwrap_or_default())
    }

    /// The tokens, with a space only where two would otherwise become one. A string counts as it
    /// is written, with any blank space in its `{$expressions}`.
    fn bare(&self, tokens: &[Token]) -> Vec<u8> {
        let Some(first) = tokens.first() else { return Vec::new() };
        let mut code = Vec::with_capacity(8 * tokens.len());
        let (mut run, mut is_in_quotes) = (first.range().start..first.range().start, false);
        for token in tokens {
            let range = token.range();
            if range.start > run.end && !is_in_quotes {
                code.extend_from_slice(&self.source[run.clone()]);
                if would_fuse(self.source[run.end - 1], self.source[range.start]) {
                    code.push(b' ');
                }
                run.start = range.start;
            }
            run.end = range.end;
            is_in_quotes ^= token.kind == Kind::Quote;
        }
        code.extend_from_slice(&self.source[run]);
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
        for &at in &self.outline {
            match self.tokens[at].kind {
                Kind::Directive => return Vec::new(),
                Kind::Use if braces.is_empty() && self.text(at + 1) != b"(" => return Vec::new(),
                Kind::OpenBrace => braces.push((at, header.take())),
                Kind::CloseBrace => {
                    if let Some((brace, Some((start, name)))) = braces.pop() {
                        found.push(Declaration { name, whole: start..at + 1, body: brace + 1..at });
                    }
                }
                Kind::Semicolon => header = None,
                Kind::Function => {
                    let name = at + 1 + usize::from(self.text(at + 1) == b"&");
                    header = (self.text(name + 1) == b"(").then(|| (at, self.text(name)));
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
            let name = part.own_name().as_bytes();
            let is_it = |it: &&Declaration| it.name.eq_ignore_ascii_case(name);
            let own = || declarations.iter().filter(is_it);
            own().next()?;
            let code: Vec<_> = own().map(|it| self.bare(&self.tokens[it.whole.clone()])).collect();
            let offsets = match FUNCTIONS.get(position) {
                Some(entry) => {
                    own().map(|it| self.offset_in(it, entry.before)).collect::<Option<_>>()?
                }
                None => Vec::new(),
            };
            Some((position, xxh3_128(&code.concat()), offsets))
        };
        let here = DECLARED.iter().enumerate().filter(|(_, part)| part.file.as_bytes() == file);
        here.filter_map(find).collect()
    }

    /// The offset after the opening brace or, given tokens with spaces between them, that of the
    /// first statement that starts with those.
    fn offset_in(&self, declaration: &Declaration, before: Option<&str>) -> Option<usize> {
        let Some(before) = before else {
            return Some(self.tokens[declaration.body.start - 1].range().end);
        };
        let starts_here = |&start: &usize| {
            matches!(
                self.tokens[start - 1].kind,
                Kind::OpenBrace | Kind::CloseBrace | Kind::Semicolon
            ) && before.split(' ').zip(start..).all(|(word, at)| self.text(at) == word.as_bytes())
        };
        declaration.body.clone().find(starts_here).map(|at| self.tokens[at].range().start)
    }
}

/// Whether these bytes could become one token without the space between them.
fn would_fuse(left: u8, right: u8) -> bool {
    match [left, right] {
        // The commonest cases come first.
        [b'(' | b')' | b',' | b';' | b'{' | b'}', _] | [_, b'(' | b')'] => false,
        [_, b'='] if lexer::is_word(left) => false,
        [b'0'..=b'9', b'.'] | [b'.', b'0'..=b'9'] => true,
        [b'-' | b'=' | b'?' | b'<' | b'|', b'>'] | [b'/', b'*'] | [b'?', b'-'] | [b'<', b'?'] => {
            true
        }
        [_, b'='] => b"+-*/.%&|^<>=!?".contains(&left),
        _ if left == right && b"+-*/.&|<>:?".contains(&left) => true,
        _ => [left, right].iter().all(|&byte| lexer::is_word(byte) || byte == b'$'),
    }
}
