//! What the tokenizer finds: ranges into the document, decoded only on request.

use crate::tag::Tag;

/// A range of bytes. Unlike `Range`, it is `Copy`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    #[inline]
    pub const fn new(start: usize, end: usize) -> Span {
        Span { start, end }
    }

    #[inline]
    pub const fn len(self) -> usize {
        self.end - self.start
    }

    #[inline]
    pub const fn is_empty(self) -> bool {
        self.end == self.start
    }

    /// The bytes in this range, as far as `html` reaches.
    #[inline]
    pub fn of(self, html: &[u8]) -> &[u8] {
        html.get(self.start..self.end.min(html.len())).unwrap_or_default()
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    #[default]
    Text,
    StartTag,
    EndTag,
    Comment(CommentKind),
    Doctype,
    /// `<![CDATA[…]]>` in SVG or MathML.
    Cdata,
    /// `</>`, which the standard drops.
    PresumptuousTag,
    /// `</%…>`, an end tag with no valid name, which the standard reads as a comment.
    FunkyComment,
    ProcessingInstruction,
}

/// How a comment was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CommentKind {
    /// `<!--text-->`
    Normal,
    /// `<!-->` or `<!--->`
    AbruptlyClosed,
    /// `<![CDATA[text]]>` outside SVG and MathML.
    CdataLookalike,
    /// `<?name text?>`
    InstructionLookalike,
    /// `<!text>` or `<?text>`
    Invalid,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Token {
    pub kind: Kind,
    /// For a start or end tag, its name as an integer.
    pub tag: Tag,
    /// The whole token.
    pub span: Span,
    /// A tag's name or an instruction's target. Otherwise empty.
    pub name: Span,
    /// The content between the token's delimiters. Empty for a tag.
    pub text: Span,
}

impl Token {
    #[inline]
    pub fn of_text(span: Span) -> Token {
        Token { span, text: span, ..Token::default() }
    }

    #[inline]
    pub const fn is_tag(&self) -> bool {
        matches!(self.kind, Kind::StartTag | Kind::EndTag)
    }

    /// The data that the HTML standard gives this token as a comment, not yet normalized.
    pub fn comment_data(&self, html: &[u8]) -> Span {
        match self.kind {
            Kind::Comment(CommentKind::Normal | CommentKind::AbruptlyClosed) => self.text,
            _ if html[self.span.start + 1] == b'?' => {
                Span::new(self.span.start + 1, self.span.end - 1)
            }
            _ => Span::new(self.span.start + 2, self.span.end - 1),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Namespace {
    #[default]
    Html,
    MathMl,
    Svg,
}

/// What a run of text consists of, as far as the tree rules care.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TextClass {
    #[default]
    Generic,
    Nul,
    Blank,
}
