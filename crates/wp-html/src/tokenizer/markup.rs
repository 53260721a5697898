//! Markup that is not a tag: comments, doctypes, CDATA and processing instructions.

use memchr::memmem;

use crate::bytes::{find, has_word_at, skip_blank, skip_while};
use crate::dialect::Dialect;
use crate::token::{CommentKind, Kind, Namespace, Span, Token};

const CDATA_OPENER: &[u8] = b"<![CDATA[";
const DOCTYPE_OPENER: &[u8] = b"<!DOCTYPE";

/// The token from `start` to the `>` at `close`.
fn token(kind: Kind, start: usize, close: usize, text: Span) -> Token {
    Token { kind, span: Span::new(start, close + 1), text, ..Token::default() }
}

/// What starts with `<!`.
///
/// <https://html.spec.whatwg.org/multipage/parsing.html#markup-declaration-open-state>
/// <https://html.spec.whatwg.org/multipage/parsing.html#cdata-section-state>
pub(super) fn declaration(html: &[u8], at: usize, namespace: Namespace) -> Option<Token> {
    if html[at..].starts_with(b"<!--") {
        return comment(html, at);
    }
    let is_cdata = html[at..].starts_with(CDATA_OPENER);
    let data_at = at + CDATA_OPENER.len();
    if is_cdata && namespace != Namespace::Html {
        let data_end = data_at + memmem::find(&html[data_at..], b"]]>")?;
        return Some(token(Kind::Cdata, at, data_end + 2, Span::new(data_at, data_end)));
    }
    let close = find(html, at, b'>')?;
    let (kind, text) = if has_word_at(html, at, DOCTYPE_OPENER) {
        (Kind::Doctype, Span::new(at + DOCTYPE_OPENER.len(), close))
    } else if is_cdata && html[..close].ends_with(b"]]") {
        (Kind::Comment(CommentKind::CdataLookalike), Span::new(data_at, close - 2))
    } else {
        (Kind::Comment(CommentKind::Invalid), Span::new(at + 2, close))
    };
    Some(token(kind, at, close, text))
}

/// <https://html.spec.whatwg.org/multipage/parsing.html#comment-start-state>
#[inline(always)]
pub(super) fn comment(html: &[u8], at: usize) -> Option<Token> {
    let text_at = at + b"<!--".len();
    let mut from = text_at;
    loop {
        let close = find(html, from, b'>')?;
        let (kind, text) = match &html[text_at..close] {
            [] | [b'-'] => (CommentKind::AbruptlyClosed, Span::default()),
            [text @ .., b'-', b'-'] | [text @ .., b'-', b'-', b'!'] => {
                (CommentKind::Normal, Span::new(text_at, text_at + text.len()))
            }
            _ => {
                from = close + 1;
                continue;
            }
        };
        return Some(token(Kind::Comment(kind), at, close, text));
    }
}

/// What starts with `</` and no letter.
///
/// <https://html.spec.whatwg.org/multipage/parsing.html#end-tag-open-state>
pub(super) fn nameless_end_tag(html: &[u8], at: usize) -> Option<Token> {
    let close = find(html, at, b'>')?;
    Some(match Span::new(at + 2, close) {
        text if text.is_empty() => token(Kind::PresumptuousTag, at, close, Span::default()),
        text => token(Kind::FunkyComment, at, close, text),
    })
}

/// What starts with `<?`.
///
/// <https://html.spec.whatwg.org/multipage/parsing.html#bogus-comment-state>
pub(super) fn instruction(html: &[u8], at: usize, dialect: &Dialect) -> Option<Token> {
    let close = find(html, at, b'>')?;
    let target_at = at + 2;
    let has_question_mark = close > target_at && html[close - 1] == b'?';
    let data_end = close - usize::from(has_question_mark);

    if dialect.processing_instructions
        && let Some(name) = target(html, target_at, b"_", b"_-")
        && (html[name.end].is_ascii_whitespace() || matches!(html[name.end], b'?' | b'>'))
        && !name.of(html).eq_ignore_ascii_case(b"xml")
        && !name.of(html).eq_ignore_ascii_case(b"xml-stylesheet")
    {
        let data = Span::new(skip_blank(html, name.end), data_end);
        return Some(Token { name, ..token(Kind::ProcessingInstruction, at, close, data) });
    }
    Some(match target(html, target_at, b":_", b":_-.") {
        Some(name) if has_question_mark => {
            let kind = Kind::Comment(CommentKind::InstructionLookalike);
            Token { name, ..token(kind, at, close, Span::new(name.end, data_end)) }
        }
        _ => token(Kind::Comment(CommentKind::Invalid), at, close, Span::new(target_at, close)),
    })
}

/// A name of letters and digits, with the punctuation that may come `first` and `later`.
fn target(html: &[u8], at: usize, first: &[u8], later: &[u8]) -> Option<Span> {
    let end =
        skip_while(html, at + 1, |byte| byte.is_ascii_alphanumeric() || later.contains(&byte));
    (html[at].is_ascii_alphabetic() || first.contains(&html[at])).then_some(Span::new(at, end))
}
