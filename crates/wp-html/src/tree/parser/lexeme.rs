//! A piece of input as the standard reads it.

use crate::tag::Tag;
use crate::text::Decoding;
use crate::token::{CommentKind, Kind, Namespace, Span, TextClass, Token};

/// A token, or a stretch of input that is none. Together, lexemes cover every byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// Unless [`Lexeme::is_nothing`], its kind is `Text`, `StartTag`, `EndTag`, `Doctype` or
    /// `Comment`. A comment's `text` is its data by the standard, and a CDATA section is text.
    pub token: Token,
    pub(super) role: Role,
    pub(super) class: TextClass,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Markup,
    Text(TextKind),
    Nothing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TextKind {
    Ordinary,
    Cdata,
    /// In TITLE and TEXTAREA.
    Escapable,
    Raw,
}

impl TextKind {
    /// The kind of text in an element that holds no markup.
    pub fn inside(tag: Tag) -> TextKind {
        if matches!(tag, Tag::Title | Tag::Textarea) { TextKind::Escapable } else { TextKind::Raw }
    }
}

impl Lexeme {
    #[inline]
    pub(crate) fn markup(token: Token) -> Lexeme {
        Lexeme { token, role: Role::Markup, class: TextClass::Generic }
    }

    #[inline]
    pub(super) fn text(span: Span, kind: TextKind, class: TextClass) -> Lexeme {
        let token = Token { span, text: span, ..Token::default() };
        Lexeme { token, role: Role::Text(kind), class }
    }

    pub(super) fn cdata(html: &[u8], span: Span, text: Span) -> Lexeme {
        let data = text.of(html);
        let class = match data.iter().find(|&&byte| byte != 0 && !byte.is_ascii_whitespace()) {
            _ if data.is_empty() => return Lexeme::nothing(span),
            Some(_) => TextClass::Generic,
            None if data.iter().all(|&byte| byte == 0) => TextClass::Nul,
            None => TextClass::Blank,
        };
        let token = Token { span, text, ..Token::default() };
        Lexeme { token, role: Role::Text(TextKind::Cdata), class }
    }

    pub(super) fn comment(kind: CommentKind, span: Span, text: Span) -> Lexeme {
        Lexeme::markup(Token { kind: Kind::Comment(kind), span, text, ..Token::default() })
    }

    pub(super) fn nothing(span: Span) -> Lexeme {
        Lexeme { role: Role::Nothing, ..Lexeme::markup(Token { span, ..Token::default() }) }
    }

    /// Whether the standard drops these bytes before the tree sees them: `</>`, the newline
    /// after `<pre>`, an empty CDATA section, or a tag that the end of the input cuts off.
    #[inline]
    pub fn is_nothing(&self) -> bool {
        self.role == Role::Nothing
    }

    /// How to decode the token's `text`, given the namespace of the node that it became.
    #[inline]
    pub fn decoding(&self, namespace: Namespace) -> &'static Decoding {
        match (self.role, namespace) {
            (Role::Text(TextKind::Ordinary), Namespace::Html) => &Decoding::TEXT,
            (Role::Text(TextKind::Ordinary | TextKind::Escapable), _) => &Decoding::ESCAPABLE,
            (Role::Text(TextKind::Cdata), Namespace::Html) => {
                &Decoding { nul: b"", ..Decoding::RAW }
            }
            _ => &Decoding::RAW,
        }
    }
}
