//! Cuts input into lexemes. Where one ends depends on the state of the tree.

use super::{Lexeme, Parser, TextKind};
use crate::bytes::{has_word_at, skip_while};
use crate::dialect::STANDARD;
use crate::reference::{self, Context};
use crate::tag::Tag;
use crate::token::{CommentKind, Kind, Namespace, Span, TextClass, Token};
use crate::tokenizer::{classify_text, markup_start, raw_text, scan};
use crate::tree::Mode;
use crate::work;

impl Parser {
    /// The lexeme that starts at `at`.
    ///
    /// `is_last` says that `html` reaches the end of the input; then `None` means that `at` does
    /// too. Otherwise `None` asks for more input. Text is given as far as it has arrived, but never
    /// cut inside a character reference or a CRLF. The content of SCRIPT and the like comes whole.
    #[inline(always)]
    pub fn next(&self, html: &[u8], at: usize, is_last: bool) -> Option<Lexeme> {
        let first = *html.get(at)?;
        if self.builder.drops_newline && matches!(first, b'\n' | b'\r' | b'&') {
            let reaches_end = skip_while(html, at + 1, continues_reference) == html.len();
            if !is_last && reaches_end && settled_end(html, at) == at {
                return None;
            }
            if let Some(length) = newline_length(&html[at..]) {
                return Some(Lexeme::nothing(Span::new(at, at + length)));
            }
        }
        if self.builder.mode == Mode::Text || self.only_text.is_some() {
            return self.next_in_raw_text(html, at, is_last);
        }
        let starts_markup = |&byte: &u8| byte.is_ascii_alphabetic() || b"/!?".contains(&byte);
        if first != b'<' || !html.get(at + 1).is_some_and(starts_markup) {
            return self.next_text(html, at, is_last);
        }
        let namespace = self.builder.adjusted_current().map_or(Namespace::Html, |it| it.namespace);
        match scan(html, at, namespace, STANDARD) {
            Some(token) if token.is_tag() => Some(Lexeme::markup(token)),
            Some(token) => Some(other_markup(html, token)),
            None => is_last.then(|| cut_off_markup(html, at, namespace)),
        }
    }

    #[inline(always)]
    fn next_text(&self, html: &[u8], at: usize, is_last: bool) -> Option<Lexeme> {
        let (class, span) = match self.builder.mode {
            Mode::InBody | Mode::InCell | Mode::InCaption | Mode::InTemplate => {
                let run = settled_run(html, at, is_last);
                (class_of(html, run), run)
            }
            Mode::InTable | Mode::InTableBody | Mode::InRow => {
                let run = settled_run(html, at, is_last);
                (self.class_in_table(html, run, is_last)?, run)
            }
            _ => match self.leading_text(html, at) {
                (_, span) if span.end == html.len() && !is_last => {
                    let known = &html[..settled_end(html, at)];
                    (known.len() > at).then(|| self.leading_text(known, at))?
                }
                whole => whole,
            },
        };
        (!span.is_empty()).then(|| Lexeme::text(span, TextKind::Ordinary, class))
    }

    /// In the modes that treat blank space differently from other text, they come apart.
    fn leading_text(&self, html: &[u8], at: usize) -> (TextClass, Span) {
        let (class, mut end) = classify_text(html, Span::new(at, html.len()), STANDARD);
        if class == TextClass::Generic {
            let keeps_only_blank_space = match self.builder.mode {
                Mode::InFrameset | Mode::AfterFrameset | Mode::AfterAfterFrameset => true,
                Mode::InColumnGroup => self.builder.current_tag() != Tag::Colgroup,
                _ => false,
            };
            end = match keeps_only_blank_space {
                true => skip_while(html, at + 1, |byte| !b" \t\n\x0C\r<&".contains(&byte)),
                false => markup_start(html, at + 1),
            };
        }
        (class, Span::new(at, end))
    }

    /// Blank text stays in a table only if all text up to the next token is blank.
    fn class_in_table(&self, html: &[u8], run: Span, is_last: bool) -> Option<TextClass> {
        let class = class_of(html, run);
        if class == TextClass::Generic || !self.builder.is_between_table_parts() {
            return Some(class);
        }
        if let Some(so_far) = self.text_run {
            return Some(if so_far == TextClass::Generic { so_far } else { class });
        }
        let mut at = run.end;
        while html[at..].starts_with(b"</>") {
            let more = settled_run(html, at + 3, is_last);
            if class_of(html, more) == TextClass::Generic {
                return Some(TextClass::Generic);
            }
            at = more.end;
        }
        let is_before_token = html[at..].starts_with(b"<") && !b"</>".starts_with(&html[at..]);
        (is_last || is_before_token).then_some(class)
    }

    fn next_in_raw_text(&self, html: &[u8], at: usize, is_last: bool) -> Option<Lexeme> {
        let text = |end, kind| Lexeme::text(Span::new(at, end), kind, TextClass::Generic);
        if let Some(kind) = self.only_text {
            let end = if is_last { html.len() } else { settled_end(html, at) };
            return (end > at).then(|| text(end, kind));
        }
        let tag = self.builder.current_tag();
        let Some(raw) = raw_text(html, at, tag, STANDARD) else {
            return is_last.then(|| text(html.len(), TextKind::inside(tag)));
        };
        match raw.end {
            _ if raw.text.end > at => Some(text(raw.text.end, TextKind::inside(tag))),
            Some(end) => {
                let (span, name) =
                    (Span::new(at, end), Span::new(at + 2, at + 2 + tag.name().len()));
                Some(Lexeme::markup(Token {
                    kind: Kind::EndTag,
                    tag,
                    span,
                    name,
                    ..Token::default()
                }))
            }
            None => is_last.then(|| Lexeme::nothing(Span::new(at, html.len()))),
        }
    }
}

/// The class of a whole run. Blank space with NULs in it is blank.
#[inline]
fn class_of(html: &[u8], mut run: Span) -> TextClass {
    let mut class = TextClass::Nul;
    while !run.is_empty() {
        let (part, end) = classify_text(html, run, STANDARD);
        if part != TextClass::Nul {
            class = part;
        }
        run.start = end;
    }
    class
}

fn newline_length(text: &[u8]) -> Option<usize> {
    match text {
        [b'\r', b'\n', ..] => Some(2),
        [b'\r' | b'\n', ..] => Some(1),
        _ => reference::read(text, Context::Text, STANDARD)
            .filter(|found| found.text() == b"\n")
            .map(|found| found.length),
    }
}

/// The text from `at` up to the next markup, or as far as it is [settled](settled_end).
#[inline(always)]
fn settled_run(html: &[u8], at: usize, is_last: bool) -> Span {
    let end = markup_start(html, at);
    Span::new(at, if is_last || end < html.len() { end } else { settled_end(html, at) })
}

fn continues_reference(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'#'
}

/// How far the text from `at` means the same whatever input follows `html`: in `a&am`, up to `&`.
///
/// It reads backwards from the end of `html`. Ask only for a lexeme that reaches that end, or
/// each of many short lexemes would read the same long word again.
fn settled_end(html: &[u8], at: usize) -> usize {
    const LONGEST_NAME: usize = 32;
    let name_len = html[at..].iter().rev().take_while(|&&byte| continues_reference(byte)).count();
    work::count(name_len);
    let name_at = html.len() - name_len;
    match (&html[at..name_at], &html[name_at..]) {
        ([.., b'\r' | b'<'], []) => name_at - 1,
        ([.., b'&'], name) if name.len() <= LONGEST_NAME || name[0] == b'#' => name_at - 1,
        _ => html.len(),
    }
}

fn other_markup(html: &[u8], token: Token) -> Lexeme {
    match token.kind {
        Kind::Doctype => Lexeme::markup(token),
        Kind::Cdata => Lexeme::cdata(html, token.span, token.text),
        Kind::PresumptuousTag => Lexeme { token, ..Lexeme::nothing(token.span) },
        Kind::Comment(kind) => Lexeme::comment(kind, token.span, token.comment_data(html)),
        _ => Lexeme::comment(CommentKind::Invalid, token.span, token.comment_data(html)),
    }
}

/// What the standard makes of markup that the end of the input cuts off.
#[cold]
fn cut_off_markup(html: &[u8], at: usize, namespace: Namespace) -> Lexeme {
    let span = Span::new(at, html.len());
    let after = |opener: &str| Span::new(at + opener.len(), html.len());
    match &html[at..] {
        b"</" => Lexeme::text(span, TextKind::Ordinary, TextClass::Generic),
        [b'<', letter, ..] | [b'<', b'/', letter, ..] if letter.is_ascii_alphabetic() => {
            Lexeme::nothing(span)
        }
        [b'<', b'!', b'-', b'-', data @ ..] => {
            let closer = ["--!", "--", "-"].into_iter().find(|it| data.ends_with(it.as_bytes()));
            let text = Span::new(at + 4, html.len() - closer.map_or(0, str::len));
            Lexeme::comment(CommentKind::Normal, span, text)
        }
        rest if rest.starts_with(b"<![CDATA[") && namespace != Namespace::Html => {
            Lexeme::cdata(html, span, after("<![CDATA["))
        }
        rest if has_word_at(rest, 0, b"<!DOCTYPE") => {
            let text = after("<!DOCTYPE");
            Lexeme::markup(Token { kind: Kind::Doctype, span, text, ..Token::default() })
        }
        [b'<', b'?', ..] => Lexeme::comment(CommentKind::Invalid, span, after("<")),
        _ => Lexeme::comment(CommentKind::Invalid, span, after("<!")),
    }
}
